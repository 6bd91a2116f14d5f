<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <!-- The values are those of AdwColorScheme. -->
  <enum id="org.cellspan.Cellspan.ColorScheme">
    <value nick="system" value="0"/>
    <value nick="light" value="1"/>
    <value nick="dark" value="4"/>
  </enum>
  <schema id="org.cellspan.Cellspan" path="/org/cellspan/Cellspan/">
    <key name="window-size" type="(ii)">
      <default>(1440, 900)</default>
      <summary>The size of a new window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether a new window is maximized</summary>
    </key>
    <key name="color-scheme" enum="org.cellspan.Cellspan.ColorScheme">
      <default>'system'</default>
      <summary>Light, dark, or as the system has it</summary>
    </key>
    <key name="recent-files" type="as">
      <default>[]</default>
      <summary>The addresses of recent files, the latest first</summary>
    </key>
    <key name="picture-size" type="s">
      <default>''</default>
      <summary>The size of exported pictures, such as 1920x1080; empty to suit the content</summary>
    </key>
    <key name="export-visible-part" type="b">
      <default>false</default>
      <summary>Whether exported maps show only what is in view</summary>
    </key>
    <key name="shading" type="s">
      <default>'sir'</default>
      <summary>What colours the map: sir, level, server, channels, cost or none</summary>
    </key>
    <key name="show-transmitters" type="b">
      <default>true</default>
      <summary>Whether the map has the layer “Transmitters”</summary>
    </key>
    <key name="show-labels" type="b">
      <default>false</default>
      <summary>Whether labels show names in place of channels</summary>
    </key>
    <key name="show-cells" type="b">
      <default>true</default>
      <summary>Whether the map has the layer “Cell Borders”</summary>
    </key>
    <key name="show-reception" type="b">
      <default>false</default>
      <summary>Whether the map has the layer “Reception Points”</summary>
    </key>
    <key name="show-grid" type="b">
      <default>false</default>
      <summary>Whether the map has the layer “Test Grid”</summary>
    </key>
    <key name="show-violations" type="b">
      <default>true</default>
      <summary>Whether the map has the layer “Uncovered Points”</summary>
    </key>
    <key name="show-constraints" type="b">
      <default>false</default>
      <summary>Whether the map has the layer “Constraints”</summary>
    </key>
    <key name="show-witness" type="b">
      <default>false</default>
      <summary>Whether the map has the layer “Witness of the Bound”</summary>
    </key>
    <key name="show-background" type="b">
      <default>true</default>
      <summary>Whether the map has the layer “Background”</summary>
    </key>
    <key name="show-legend" type="b">
      <default>true</default>
      <summary>Whether the map has the layer “Legend and Scale”</summary>
    </key>
    <key name="show-base-map" type="b">
      <default>true</default>
      <summary>Whether the map has the layer “Coasts, Borders and Towns”</summary>
    </key>
    <key name="show-graticule" type="b">
      <default>true</default>
      <summary>Whether the map has the layer “Graticule”</summary>
    </key>
    <key name="show-relief" type="b">
      <default>true</default>
      <summary>Whether the map has the layer “Relief”</summary>
    </key>
    <key name="show-overlays" type="b">
      <default>true</default>
      <summary>Whether the map has the layer “Districts and Overlays”</summary>
    </key>
    <key name="opacity" type="d">
      <range min="0" max="1"/>
      <default>0</default>
      <summary>The opacity of the shading; 0 suits it to what lies under it</summary>
    </key>
    <key name="tile-source" type="s">
      <default>'https://tile.openstreetmap.org/{z}/{x}/{y}.png'</default>
      <summary>Where street tiles come from once the user turns them on: an address, or an MBTiles file</summary>
    </key>
    <key name="tile-attribution" type="s">
      <default>''</default>
      <summary>The credit for those tiles; empty for the source’s own</summary>
    </key>
  </schema>
</schemalist>
