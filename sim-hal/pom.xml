<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.speedhold</groupId>
    <artifactId>speedhold</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>speedhold-sim-hal</artifactId>
  <description>The same devices, simulated: a train, a driver, noisy sensors and faults</description>

  <dependencies>
    <dependency>
      <groupId>io.speedhold</groupId>
      <artifactId>speedhold-hal</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.speedhold</groupId>
      <artifactId>speedhold-model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
      <version>${hipparchus.version}</version>
    </dependency>
  </dependencies>
</project>
