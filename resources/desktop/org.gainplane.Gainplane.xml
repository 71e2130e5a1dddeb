<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-gainplane+json">
    <comment>Gainplane scenario or lesson</comment>
    <sub-class-of type="application/json"/>
    <icon name="org.gainplane.Gainplane"/>
    <!-- The name makes a file a candidate, and its keys decide. The low weight leaves all other JSON files as they are. -->
    <glob pattern="*.json" weight="10"/>
    <magic priority="60">
      <match type="string" offset="0:3800" value="&quot;game&quot;">
        <match type="string" offset="0:3800" value="&quot;controller&quot;">
          <match type="string" offset="0:3800" value="&quot;matrix&quot;"/>
          <match type="string" offset="0:3800" value="&quot;phi&quot;"/>
        </match>
      </match>
    </magic>
  </mime-type>
</mime-info>
