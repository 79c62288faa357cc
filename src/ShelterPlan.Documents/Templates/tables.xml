<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<a:tblStyleLst
  xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main"
  def="{7B1F3C52-9A64-4D0E-8C35-2E6D41A9F870}"
>
  <a:tblStyle styleId="{7B1F3C52-9A64-4D0E-8C35-2E6D41A9F870}" styleName="ShelterPlan">
    <a:wholeTbl>
      <a:tcTxStyle>
        <a:schemeClr val="dk1" />
      </a:tcTxStyle>
      <a:tcStyle>
        <a:fill>
          <a:solidFill>
            <a:schemeClr val="lt1" />
          </a:solidFill>
        </a:fill>
      </a:tcStyle>
    </a:wholeTbl>
    <a:band1H>
      <a:tcStyle>
        <a:fill>
          <a:solidFill>
            <a:schemeClr val="lt2" />
          </a:solidFill>
        </a:fill>
      </a:tcStyle>
    </a:band1H>
    <a:firstRow>
      <a:tcTxStyle b="on">
        <a:schemeClr val="lt1" />
      </a:tcTxStyle>
      <a:tcStyle>
        <a:fill>
          <a:solidFill>
            <a:schemeClr val="dk2" />
          </a:solidFill>
        </a:fill>
      </a:tcStyle>
    </a:firstRow>
  </a:tblStyle>
</a:tblStyleLst>
