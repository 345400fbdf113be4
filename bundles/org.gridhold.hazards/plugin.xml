<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.gridhold.api.hazards">
    <hazard id="wind-series" name="Wind by region" class="org.gridhold.hazards.WindSeries"
        description="Wind step by step for each weather region, in one storm or several."/>
  </extension>
</plugin>
