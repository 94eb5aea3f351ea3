<?xml version="1.0" encoding="UTF-8"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>DimChain</name>
  <description>Dimensional chains (tolerance stack-ups): click a gap, get the cheapest ISO 286 fits that guarantee it.</description>
  <version>0.1.0</version>
  <date>2026-12-20</date>
  <maintainer email="">The DimChain maintainers</maintainer>
  <license file="LICENSE">LGPL-2.1-or-later</license>
  <icon>icons/DimChain.svg</icon>
  <freecadmin>0.20.0</freecadmin>
  <pythonmin>3.10.0</pythonmin>
  <content>
    <workbench>
      <name>DimChain</name>
      <classname>DimChainWorkbench</classname>
      <subdirectory>./</subdirectory>
      <icon>icons/DimChain.svg</icon>
      <depend type="python">numpy</depend>
      <depend type="python">scipy</depend>
      <tag>tolerance</tag>
      <tag>stack-up</tag>
      <tag>fits</tag>
    </workbench>
  </content>
</package>
