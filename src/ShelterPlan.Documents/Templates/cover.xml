<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<p:sldLayout
  type="title"
  xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main"
  xmlns:p="http://schemas.openxmlformats.org/presentationml/2006/main"
>
  <p:cSld name="Title Slide">
    <p:bg>
      <p:bgPr>
        <a:solidFill>
          <a:schemeClr val="tx2" />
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
            <p:ph type="ctrTitle" />
          </p:nvPr>
        </p:nvSpPr>
        <p:spPr>
          <a:xfrm><a:off x="914400" y="1397000" /><a:ext cx="10363200" cy="2159000" /></a:xfrm>
          <a:prstGeom prst="rect">
            <a:avLst />
          </a:prstGeom>
        </p:spPr>
        <p:txBody>
          <a:bodyPr anchor="b">
            <a:normAutofit />
          </a:bodyPr>
          <a:lstStyle>
            <a:lvl1pPr>
              <a:defRPr sz="4000">
                <a:solidFill>
                  <a:schemeClr val="bg1" />
                </a:solidFill>
              </a:defRPr>
            </a:lvl1pPr>
          </a:lstStyle>
          <a:p>
            <a:r><a:rPr lang="en-US" /><a:t>Title</a:t></a:r>
          </a:p>
        </p:txBody>
      </p:sp>
      <p:sp>
        <p:nvSpPr>
          <p:cNvPr id="3" name="Subtitle" />
          <p:cNvSpPr>
            <a:spLocks noGrp="1" />
          </p:cNvSpPr>
          <p:nvPr>
            <p:ph type="subTitle" idx="1" />
          </p:nvPr>
        </p:nvSpPr>
        <p:spPr>
          <a:xfrm><a:off x="914400" y="3683000" /><a:ext cx="10363200" cy="1651000" /></a:xfrm>
          <a:prstGeom prst="rect">
            <a:avLst />
          </a:prstGeom>
        </p:spPr>
        <p:txBody>
          <a:bodyPr />
          <a:lstStyle>
            <a:lvl1pPr>
              <a:defRPr sz="2400">
                <a:solidFill>
                  <a:schemeClr val="bg1" />
                </a:solidFill>
              </a:defRPr>
            </a:lvl1pPr>
          </a:lstStyle>
          <a:p>
            <a:r><a:rPr lang="en-US" /><a:t>Subtitle</a:t></a:r>
          </a:p>
        </p:txBody>
      </p:sp>
    </p:spTree>
  </p:cSld>
  <p:clrMapOvr>
    <a:masterClrMapping />
  </p:clrMapOvr>
</p:sldLayout>
