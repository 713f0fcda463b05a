<?xml version="1.0" encoding="UTF-8"?>
<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2" date="2026-12-18" time="00:00:00">
  <Units>
    <Imperial linearUnit="USSurveyFoot" areaUnit="squareFoot" volumeUnit="cubicYard" temperatureUnit="fahrenheit" pressureUnit="inHG"/>
  </Units>
  <CoordinateSystem name="Valley Corridor" desc="Valley Corridor" horizontalDatum="NAD83(2011)" ogcWktCode="PROJCS[&quot;Valley_Corridor&quot;,GEOGCS[&quot;GCS_NAD_1983_2011&quot;,DATUM[&quot;D_NAD_1983_2011&quot;,SPHEROID[&quot;GRS_1980&quot;,6378137.0,298.257222101]],PRIMEM[&quot;Greenwich&quot;,0.0],UNIT[&quot;Degree&quot;,0.0174532925199433]],PROJECTION[&quot;Hotine_Oblique_Mercator_Azimuth_Natural_Origin&quot;],PARAMETER[&quot;False_Easting&quot;,12445512.256386],PARAMETER[&quot;False_Northing&quot;,-11962833.992487],PARAMETER[&quot;Scale_Factor&quot;,1.000006],PARAMETER[&quot;Azimuth&quot;,-44.0],PARAMETER[&quot;Longitude_Of_Center&quot;,-120.2],PARAMETER[&quot;Latitude_Of_Center&quot;,37.06666666666667],UNIT[&quot;Foot_US&quot;,0.3048006096012192]]"/>
</LandXML>
