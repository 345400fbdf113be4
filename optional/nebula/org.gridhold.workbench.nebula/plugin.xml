<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.gridhold.workbench.resultViews">
    <view id="nebula" name="Nebula XYGraph" kind="chart" priority="10" class="org.gridhold.workbench.nebula.NebulaView"/>
  </extension>
</plugin>
