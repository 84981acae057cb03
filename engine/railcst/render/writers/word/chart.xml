{# A DrawingML chart. Every switch is written out, because programs differ on what its absence means. #}
{% macro fill(colour) %}<a:solidFill><a:srgbClr val="{{ colour }}"/></a:solidFill>{% endmacro %}

{% macro cells(kind, reference, values) %}
<c:{{ kind }}Ref><c:f>{{ reference }}</c:f><c:{{ kind }}Cache><c:ptCount val="{{ values | length }}"/>
{% for value in values %}{% if value is not none %}<c:pt idx="{{ loop.index0 }}"><c:v>{{ value }}</c:v></c:pt>{% endif %}{% endfor %}
</c:{{ kind }}Cache></c:{{ kind }}Ref>
{% endmacro %}

{% macro head(series, index) %}
<c:idx val="{{ index }}"/><c:order val="{{ index }}"/>
<c:tx>{{ cells("str", "Sheet1!$%s$1" % series.column, [series.name]) }}</c:tx>
{% endmacro %}

{% macro data(series) %}
<c:cat>{{ cells("str", "Sheet1!$A$2:$A$%d" % (labels | length + 1), labels) }}</c:cat>
<c:val>{{ cells("num", "Sheet1!$%s$2:$%s$%d" % (series.column, series.column, labels | length + 1), series.values) }}</c:val>
{% endmacro %}

{% macro shows(value) %}
<c:showLegendKey val="0"/><c:showVal val="{{ value }}"/><c:showCatName val="0"/><c:showSerName val="0"/><c:showPercent val="0"/><c:showBubbleSize val="0"/>
{% endmacro %}
<c:chartSpace xmlns:c="http://schemas.openxmlformats.org/drawingml/2006/chart" xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships">
<c:roundedCorners val="0"/>
<c:chart><c:autoTitleDeleted val="1"/><c:plotArea><c:layout/>
{% if strips %}
<c:areaChart><c:grouping val="stacked"/><c:varyColors val="0"/>
{% for series in strips %}
<c:ser>{{ head(series, loop.index0) }}<c:spPr>{% if series.colour %}{{ fill(series.colour) }}{% else %}<a:noFill/>{% endif %}<a:ln><a:noFill/></a:ln></c:spPr>{{ data(series) }}</c:ser>
{% endfor %}
<c:axId val="1"/><c:axId val="2"/></c:areaChart>
{% endif %}
<c:lineChart><c:grouping val="standard"/><c:varyColors val="0"/>
{% for series in lines %}
<c:ser>{{ head(series, strips | length + loop.index0) }}
<c:spPr><a:ln w="19050">{{ fill(series.colour) }}<a:prstDash val="{{ series.dash }}"/></a:ln></c:spPr>
<c:marker><c:symbol val="{{ series.marker }}"/><c:size val="{{ 12 if series.marker == "dash" else 5 }}"/><c:spPr>{{ fill(series.colour) }}<a:ln><a:noFill/></a:ln></c:spPr></c:marker>
{% if series.peaks %}
<c:dLbls>
{% for at, text in series.peaks %}
<c:dLbl><c:idx val="{{ at }}"/><c:tx><c:rich><a:bodyPr wrap="none"/><a:p><a:r><a:rPr sz="900" b="1">{{ fill(series.colour) }}</a:rPr><a:t>▲{{ text }}{% if series.dash != "solid" %} ({{ series.name }}){% endif %}</a:t></a:r></a:p></c:rich></c:tx>
<c:spPr>{{ fill("FFFFFF") }}</c:spPr><c:dLblPos val="{{ "l" if series.dash == "solid" else "r" }}"/>{{ shows(1) }}</c:dLbl>
{% endfor %}
{{ shows(0) }}</c:dLbls>
{% endif %}
{{ data(series) }}<c:smooth val="0"/></c:ser>
{% endfor %}
<c:marker val="1"/><c:axId val="1"/><c:axId val="2"/></c:lineChart>
<c:catAx><c:axId val="1"/><c:scaling><c:orientation val="minMax"/></c:scaling><c:delete val="0"/><c:axPos val="b"/>
<c:majorTickMark val="none"/><c:minorTickMark val="none"/><c:tickLblPos val="low"/><c:crossAx val="2"/><c:crosses val="autoZero"/></c:catAx>
<c:valAx><c:axId val="2"/><c:scaling><c:orientation val="minMax"/><c:max val="{{ top }}"/><c:min val="0"/></c:scaling><c:delete val="0"/><c:axPos val="l"/>
<c:majorGridlines><c:spPr><a:ln w="6350">{{ fill("DDE2E8") }}</a:ln></c:spPr></c:majorGridlines><c:numFmt formatCode="General" sourceLinked="0"/>
<c:majorTickMark val="none"/><c:minorTickMark val="none"/><c:tickLblPos val="nextTo"/><c:spPr><a:ln><a:noFill/></a:ln></c:spPr>
<c:crossAx val="1"/><c:crosses val="autoZero"/><c:crossBetween val="between"/><c:majorUnit val="{{ step }}"/></c:valAx>
</c:plotArea>
{# Beneath the plot, long names would stack and press it flat. #}
<c:legend><c:legendPos val="r"/>
{% for series in strips %}{% if not series.is_in_key %}<c:legendEntry><c:idx val="{{ loop.index0 }}"/><c:delete val="1"/></c:legendEntry>{% endif %}{% endfor %}
<c:overlay val="0"/></c:legend>
<c:plotVisOnly val="1"/><c:dispBlanksAs val="gap"/></c:chart>
<c:spPr><a:noFill/><a:ln><a:noFill/></a:ln></c:spPr>
<c:txPr><a:bodyPr/><a:lstStyle/><a:p><a:pPr><a:defRPr sz="900"><a:latin typeface="Arial"/></a:defRPr></a:pPr></a:p></c:txPr>
<c:externalData r:id="{{ workbook }}"><c:autoUpdate val="0"/></c:externalData>
</c:chartSpace>
