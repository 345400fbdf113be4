<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.gridhold.feature.analyses" label="Gridhold analyses" version="1.0.0.qualifier" provider-name="Gridhold">
  <description>The built-in analyses and hazards, with the libraries that they share.</description>
  <plugin id="org.gridhold.analysis.flow" version="0.0.0"/>
  <plugin id="org.gridhold.analysis.fragility" version="0.0.0"/>
  <plugin id="org.gridhold.analysis.resilience" version="0.0.0"/>
  <plugin id="org.gridhold.hazards" version="0.0.0"/>
  <plugin id="org.gridhold.network" version="0.0.0"/>
  <plugin id="org.gridhold.scenarios" version="0.0.0"/>
  <plugin id="org.gridhold.storm" version="0.0.0"/>
</feature>
