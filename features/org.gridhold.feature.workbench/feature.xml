<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.gridhold.feature.workbench" label="Gridhold workbench" version="1.0.0.qualifier" provider-name="Gridhold">
  <description>The editors of grids, studies and results.</description>
  <plugin id="org.gridhold.workbench" version="0.0.0"/>
  <plugin id="org.gridhold.workbench.charts" version="0.0.0"/>
  <!-- Nothing requires these by name, but the workbench cannot start or draw without them. -->
  <plugin id="org.apache.aries.spifly.dynamic.bundle" version="0.0.0"/>
  <plugin id="org.apache.batik.constants" version="0.0.0"/>
  <plugin id="org.apache.batik.i18n" version="0.0.0"/>
  <plugin id="org.apache.batik.util" version="0.0.0"/>
  <plugin id="org.apache.felix.scr" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.event" version="0.0.0"/>
  <plugin id="org.eclipse.swt.svg" version="0.0.0"/>
  <plugin id="org.eclipse.ui.themes" version="0.0.0"/>
  <plugin id="org.eclipse.swt.cocoa.macosx.aarch64" os="macosx" ws="cocoa" arch="aarch64" version="0.0.0"/>
  <plugin id="org.eclipse.swt.gtk.linux.x86_64" os="linux" ws="gtk" arch="x86_64" version="0.0.0"/>
  <plugin id="org.eclipse.swt.win32.win32.x86_64" os="win32" ws="win32" arch="x86_64" version="0.0.0"/>
</feature>
