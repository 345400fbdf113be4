<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.gridhold.feature.nebula" label="Gridhold charts with Nebula" version="1.0.0.qualifier" provider-name="Gridhold">
  <description>Draws the charts of results with Nebula Visualization.</description>
  <requires>
    <import feature="org.gridhold.feature.workbench"/>
  </requires>
  <plugin id="org.gridhold.workbench.nebula" version="0.0.0"/>
</feature>
