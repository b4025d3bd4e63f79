package io.speedhold.model;

import java.util.List;

/**
 * Davis's running resistance, r0 + r1 v + r2 v², and what tunnels add to r2.
 *
 * @param tunnels by rising cross-section; straight between the rows and level beyond; may be empty
 */
public record Resistance(
    double constantN, double linearNsPerM, double quadraticNs2PerM2, List<InTunnel> tunnels) {

  /** The extra quadratic coefficient in a tunnel of one cross-section. */
  public record InTunnel(double crossSectionM2, double quadraticNs2PerM2) {
    public InTunnel {
      Checks.between("the cross-section", crossSectionM2, 1, 1e4, "m^2");
      Checks.between("the tunnel coefficient", quadraticNs2PerM2, 0, 1e4, "N/(m/s)^2");
    }
  }

  public Resistance {
    Checks.between("the rolling resistance r0", constantN, 0, 1e7, "N");
    Checks.between("the rolling resistance r1", linearNsPerM, 0, 1e5, "N/(m/s)");
    Checks.between("the rolling resistance r2", quadraticNs2PerM2, 0, 1e4, "N/(m/s)^2");
    tunnels = List.copyOf(tunnels);
    Checks.rising("tunnel resistance", tunnels, InTunnel::crossSectionM2, "m^2");
  }

  /** What a tunnel adds to the quadratic coefficient. */
  public double tunnelNs2PerM2(double crossSectionM2) {
    return tunnels.isEmpty()
        ? 0
        : Lookup.interpolate(
            tunnels, InTunnel::crossSectionM2, InTunnel::quadraticNs2PerM2, crossSectionM2);
  }
}
