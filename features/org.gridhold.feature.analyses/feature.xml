<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.gridhold.feature.analyses" label="Gridhold analyses" version="1.0.0.qualifier" provider-name="Gridhold">
  <description>The built-in analyses and hazards, with the libraries that they share.</description>
  <includes id="org.gridhold.feature.solver" version="0.0.0"/>
  <plugin id="org.gridhold.analysis.flow" version="0.0.0"/>
  <plugin id="org.gridhold.analysis.fragility" version="0.0.0"/>
  <plugin id="org.gridhold.analysis.outages" version="0.0.0"/>
  <plugin id="org.gridhold.analysis.resilience" version="0.0.0"/>
  <plugin id="org.gridhold.analysis.reliability" version="0.0.0"/>
  <plugin id="org.gridhold.analysis.switches" version="0.0.0"/>
  <plugin id="org.gridhold.analysis.feederindex" version="0.0.0"/>
  <plugin id="org.gridhold.analysis.feederstorm" version="0.0.0"/>
  <plugin id="org.gridhold.analysis.annualrisk" version="0.0.0"/>
  <plugin id="org.gridhold.analysis.commitment" version="0.0.0"/>
  <plugin id="org.gridhold.analysis.wildfire" version="0.0.0"/>
  <plugin id="org.gridhold.analysis.risk" version="0.0.0"/>
  <plugin id="org.gridhold.analysis.islanding" version="0.0.0"/>
  <plugin id="org.gridhold.analysis.reserves" version="0.0.0"/>
  <plugin id="org.gridhold.analysis.hardening" version="0.0.0"/>
  <plugin id="org.gridhold.cyclones" version="0.0.0"/>
  <plugin id="org.gridhold.events" version="0.0.0"/>
  <plugin id="org.gridhold.feeder" version="0.0.0"/>
  <plugin id="org.gridhold.hazards" version="0.0.0"/>
  <plugin id="org.gridhold.network" version="0.0.0"/>
  <plugin id="org.gridhold.scenarios" version="0.0.0"/>
  <plugin id="org.gridhold.storm" version="0.0.0"/>
</feature>
