<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.gainplane.Gainplane</id>
  <name>Gainplane</name>
  <summary>Explore a population game steered by an adaptive incentive</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <description>
    <p>
      Gainplane is a phase-plane explorer for the replicator equation under adaptive-gain control. Edit the payoffs,
      choose a controller and click in the plane: trajectories, equilibria and the theory's verdict follow at once.
    </p>
    <p>
      It fits the game to measurements, tunes the controller for every game that they allow, exports figures and data,
      and comes with lessons for teaching.
    </p>
  </description>
  <launchable type="desktop-id">org.gainplane.Gainplane.desktop</launchable>
  <provides>
    <binary>gainplane</binary>
    <mediatype>application/x-gainplane+json</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="1.2.0" date="2026-12-25"/>
    <release version="1.1.0" date="2026-12-23"/>
    <release version="1.0.0" date="2026-12-21"/>
  </releases>
</component>
