<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<p:sldMaster
  xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main"
  xmlns:p="http://schemas.openxmlformats.org/presentationml/2006/main"
>
  <p:cSld>
    <p:bg>
      <p:bgPr>
        <a:solidFill>
          <a:schemeClr val="bg1" />
        </a:solidFill><a:effectLst />
      </p:bgPr>
    </p:bg>
    <p:spTree>
      <p:nvGrpSpPr><p:cNvPr id="1" name="" /><p:cNvGrpSpPr /><p:nvPr /></p:nvGrpSpPr>
      <p:grpSpPr />
      <p:sp>
        <p:nvSpPr>
          <p:cNvPr id="2" name="Title" />
          <p:cNvSpPr>
            <a:spLocks noGrp="1" />
          </p:cNvSpPr>
          <p:nvPr>
            <p:ph type="title" />
          </p:nvPr>
        </p:nvSpPr>
        <p:spPr>
          <a:xfrm><a:off x="609600" y="304800" /><a:ext cx="10972800" cy="965200" /></a:xfrm>
          <a:prstGeom prst="rect">
            <a:avLst />
          </a:prstGeom>
        </p:spPr>
        <p:txBody>
          <a:bodyPr anchor="ctr">
            <a:normAutofit />
          </a:bodyPr>
          <a:lstStyle />
          <a:p>
            <a:r><a:rPr lang="en-US" /><a:t>Title</a:t></a:r>
          </a:p>
        </p:txBody>
      </p:sp>
      <p:sp>
        <p:nvSpPr>
          <p:cNvPr id="3" name="Text" />
          <p:cNvSpPr>
            <a:spLocks noGrp="1" />
          </p:cNvSpPr>
          <p:nvPr>
            <p:ph type="body" idx="1" />
          </p:nvPr>
        </p:nvSpPr>
        <p:spPr>
          <a:xfrm><a:off x="609600" y="1371600" /><a:ext cx="10972800" cy="5029200" /></a:xfrm>
          <a:prstGeom prst="rect">
            <a:avLst />
          </a:prstGeom>
        </p:spPr>
        <p:txBody>
          <a:bodyPr>
            <a:normAutofit />
          </a:bodyPr>
          <a:lstStyle />
          <a:p>
            <a:r><a:rPr lang="en-US" /><a:t>Text</a:t></a:r>
          </a:p>
        </p:txBody>
      </p:sp>
    </p:spTree>
  </p:cSld>
  <p:clrMap
    bg1="lt1"
    tx1="dk1"
    bg2="lt2"
    tx2="dk2"
    accent1="accent1"
    accent2="accent2"
    accent3="accent3"
    accent4="accent4"
    accent5="accent5"
    accent6="accent6"
    hlink="hlink"
    folHlink="folHlink"
  />
  <p:txStyles>
    <p:titleStyle>
      <a:lvl1pPr algn="l">
        <a:defRPr sz="2800" b="1">
          <a:solidFill>
            <a:schemeClr val="tx2" />
          </a:solidFill><a:latin typeface="+mj-lt" />
        </a:defRPr>
      </a:lvl1pPr>
    </p:titleStyle>
    <p:bodyStyle>
      <a:lvl1pPr marL="0" indent="0">
        <a:spcBef>
          <a:spcPts val="1400" />
        </a:spcBef>
        <a:buNone />
        <a:defRPr sz="2000">
          <a:solidFill>
            <a:schemeClr val="tx1" />
          </a:solidFill><a:latin typeface="+mn-lt" />
        </a:defRPr>
      </a:lvl1pPr>
      <a:lvl2pPr marL="285750" indent="-285750">
        <a:spcBef>
          <a:spcPts val="500" />
        </a:spcBef>
        <a:buFont typeface="Arial" />
        <a:buChar char="•" />
        <a:defRPr sz="2000">
          <a:solidFill>
            <a:schemeClr val="tx1" />
          </a:solidFill><a:latin typeface="+mn-lt" />
        </a:defRPr>
      </a:lvl2pPr>
    </p:bodyStyle>
    <p:otherStyle />
  </p:txStyles>
</p:sldMaster>
