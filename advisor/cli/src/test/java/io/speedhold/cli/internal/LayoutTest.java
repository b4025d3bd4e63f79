package io.speedhold.cli.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of the table in docs/architecture.md. */
class LayoutTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.speedhold");

  /**
   * The model's types come with the planner's, so whoever may use the planner may use the model.
   */
  @ParameterizedTest
  @CsvSource({
    "hal, hal",
    "sim, sim hal model",
    "model, model",
    "formats, formats model",
    "strategy, strategy model",
    "sfera, sfera model",
    "cab, cab hal strategy sfera model",
    "timetable, timetable strategy sfera formats model"
  })
  void eachPartUsesOnlyWhatItMay(String part, String allowed) {
    String[] packages =
        Pattern.compile(" ")
            .splitAsStream(allowed)
            .map(name -> "io.speedhold." + name + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("io.speedhold." + part + "..")
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage("io.speedhold..")
                .and(JavaClass.Predicates.resideOutsideOfPackages(packages)))
        .check(CLASSES);
  }

  @Test
  void theApiIsThreePackages() {
    classes()
        .that()
        .arePublic()
        .should()
        .resideInAnyPackage(
            "io.speedhold.hal", "io.speedhold.model", "io.speedhold.strategy", "..internal..")
        .check(CLASSES);
  }

  @Test
  void theModelThePlannerAndTheLoopDoNoInputOrOutput() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "io.speedhold.model",
            "io.speedhold.strategy",
            "io.speedhold.cab.internal",
            "io.speedhold.cab.internal.position")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.io..",
            "java.nio..",
            "java.net..",
            "java.util.concurrent..",
            "io.speedhold.hal.internal")
        .check(CLASSES);
  }
}
