<?xml version="1.0" encoding="UTF-8"?>
<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2" date="2026-12-18" time="00:00:00">
  <Units>
    <Imperial linearUnit="USSurveyFoot" areaUnit="squareFoot" volumeUnit="cubicYard" temperatureUnit="fahrenheit" pressureUnit="inHG"/>
  </Units>
  <CoordinateSystem name="NAD83(2011) / San Francisco CS13 (ftUS)" desc="NAD83(2011) / San Francisco CS13 (ftUS)" epsgCode="7132" horizontalDatum="NAD83(2011)" ogcWktCode="PROJCS[&quot;NAD_1983_2011_San_Francisco_CS13_ftUS&quot;,GEOGCS[&quot;GCS_NAD_1983_2011&quot;,DATUM[&quot;D_NAD_1983_2011&quot;,SPHEROID[&quot;GRS_1980&quot;,6378137.0,298.257222101]],PRIMEM[&quot;Greenwich&quot;,0.0],UNIT[&quot;Degree&quot;,0.0174532925199433]],PROJECTION[&quot;Transverse_Mercator&quot;],PARAMETER[&quot;False_Easting&quot;,157480.0],PARAMETER[&quot;False_Northing&quot;,78740.0],PARAMETER[&quot;Central_Meridian&quot;,-122.45],PARAMETER[&quot;Scale_Factor&quot;,1.000007],PARAMETER[&quot;Latitude_Of_Origin&quot;,37.75],UNIT[&quot;Foot_US&quot;,0.3048006096012192],AUTHORITY[&quot;EPSG&quot;,7132]]"/>
</LandXML>
