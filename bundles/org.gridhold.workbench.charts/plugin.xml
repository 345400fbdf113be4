<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.gridhold.workbench.resultViews">
    <view id="swtchart" name="Built-in (SWTChart)" kind="chart" class="org.gridhold.workbench.charts.SwtChartView"/>
  </extension>
</plugin>
