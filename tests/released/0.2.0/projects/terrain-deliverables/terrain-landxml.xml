<?xml version="1.0" encoding="UTF-8"?>
<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2" date="2026-12-18" time="00:00:00">
  <Units>
    <Metric linearUnit="meter" areaUnit="squareMeter" volumeUnit="cubicMeter" temperatureUnit="celsius" pressureUnit="milliBars"/>
  </Units>
  <CoordinateSystem name="Rolling Ranch" desc="Rolling Ranch" horizontalDatum="NAD83(2011)" ogcWktCode="PROJCS[&quot;Rolling_Ranch&quot;,GEOGCS[&quot;GCS_NAD_1983_2011&quot;,DATUM[&quot;D_NAD_1983_2011&quot;,SPHEROID[&quot;GRS_1980&quot;,6378137.0,298.257222101]],PRIMEM[&quot;Greenwich&quot;,0.0],UNIT[&quot;Degree&quot;,0.0174532925199433]],PROJECTION[&quot;Lambert_Conformal_Conic&quot;],PARAMETER[&quot;False_Easting&quot;,150033.06],PARAMETER[&quot;False_Northing&quot;,79462.11827],PARAMETER[&quot;Central_Meridian&quot;,-116.25],PARAMETER[&quot;Standard_Parallel_1&quot;,33.33392294473],PARAMETER[&quot;Scale_Factor&quot;,0.999970671732475],PARAMETER[&quot;Latitude_Of_Origin&quot;,33.33392294473],UNIT[&quot;Meter&quot;,1.0]]"/>
</LandXML>
