<?xml version="1.0" encoding="UTF-8"?>
<Dictionary version="1.0" xmlns="http://www.osgeo.org/mapguide/coordinatesystem">
  <ProjectedCoordinateSystem id="Valley_Corridor">
    <Name>Valley_Corridor</Name>
    <Description>Valley Corridor</Description>
    <Authority>sitegrid</Authority>
    <AdditionalInformation>
      <ParameterItem type="CsMap">
        <Key>CSQuadrantSimplified</Key>
        <IntegerValue>1</IntegerValue>
      </ParameterItem>
    </AdditionalInformation>
    <DomainOfValidity>
      <Extent>
        <GeographicElement>
          <GeographicBoundingBox>
            <WestBoundLongitude>-120.493</WestBoundLongitude>
            <EastBoundLongitude>-119.997</EastBoundLongitude>
            <SouthBoundLatitude>36.887</SouthBoundLatitude>
            <NorthBoundLatitude>37.293</NorthBoundLatitude>
          </GeographicBoundingBox>
        </GeographicElement>
      </Extent>
    </DomainOfValidity>
    <DatumId>NSRS11</DatumId>
    <Axis uom="FOOT">
      <CoordinateSystemAxis>
        <AxisOrder>1</AxisOrder>
        <AxisName>Easting</AxisName>
        <AxisAbbreviation>E</AxisAbbreviation>
        <AxisDirection>east</AxisDirection>
      </CoordinateSystemAxis>
      <CoordinateSystemAxis>
        <AxisOrder>2</AxisOrder>
        <AxisName>Northing</AxisName>
        <AxisAbbreviation>N</AxisAbbreviation>
        <AxisDirection>north</AxisDirection>
      </CoordinateSystemAxis>
    </Axis>
    <Conversion>
      <Projection>
        <OperationMethodId>Hotine Oblique Mercator (variant A)</OperationMethodId>
        <ParameterValue>
          <OperationParameterId>Longitude of projection center</OperationParameterId>
          <Value uom="degree">-120.2</Value>
        </ParameterValue>
        <ParameterValue>
          <OperationParameterId>Latitude of projection center</OperationParameterId>
          <Value uom="degree">37.06666666666667</Value>
        </ParameterValue>
        <ParameterValue>
          <OperationParameterId>Azimuth of initial line</OperationParameterId>
          <Value uom="degree">-44</Value>
        </ParameterValue>
        <ParameterValue>
          <OperationParameterId>Scaling factor for coord differences</OperationParameterId>
          <Value uom="unity">1.000006</Value>
        </ParameterValue>
        <ParameterValue>
          <OperationParameterId>False easting</OperationParameterId>
          <Value uom="FOOT">12445512.256386</Value>
        </ParameterValue>
        <ParameterValue>
          <OperationParameterId>False northing</OperationParameterId>
          <Value uom="FOOT">-11962833.992487</Value>
        </ParameterValue>
      </Projection>
    </Conversion>
  </ProjectedCoordinateSystem>
  <GeodeticDatum id="NSRS11">
    <Name>NSRS11</Name>
    <PrimeMeridianId>Greenwich</PrimeMeridianId>
    <EllipsoidId>GRS1980</EllipsoidId>
  </GeodeticDatum>
  <Ellipsoid id="GRS1980">
    <Name>GRS1980</Name>
    <SemiMajorAxis uom="meter">6378137</SemiMajorAxis>
    <SecondDefiningParameter>
      <SemiMinorAxis uom="meter">6356752.31414036</SemiMinorAxis>
    </SecondDefiningParameter>
  </Ellipsoid>
</Dictionary>
