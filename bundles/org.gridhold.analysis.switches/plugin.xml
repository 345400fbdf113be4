<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.gridhold.api.analyses">
    <analysis id="switch-placement" name="Switch placement" category="Distribution" class="org.gridhold.analysis.switches.SwitchPlacementAnalysis"
        description="How many sectionalizing switches pay, and where: the proven optimum."/>
  </extension>
</plugin>
