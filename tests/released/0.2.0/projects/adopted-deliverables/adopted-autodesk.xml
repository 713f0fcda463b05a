<?xml version="1.0" encoding="UTF-8"?>
<Dictionary version="1.0" xmlns="http://www.osgeo.org/mapguide/coordinatesystem">
  <ProjectedCoordinateSystem id="NAD83_2011_San_Francisc">
    <Name>NAD83_2011_San_Francisc</Name>
    <Description>NAD83(2011) / San Francisco CS13 (ftUS)</Description>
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
            <WestBoundLongitude>-122.436</WestBoundLongitude>
            <EastBoundLongitude>-122.404</EastBoundLongitude>
            <SouthBoundLatitude>37.745</SouthBoundLatitude>
            <NorthBoundLatitude>37.775</NorthBoundLatitude>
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
        <OperationMethodId>Transverse Mercator</OperationMethodId>
        <ParameterValue>
          <OperationParameterId>Longitude of natural origin</OperationParameterId>
          <Value uom="degree">-122.45</Value>
        </ParameterValue>
        <ParameterValue>
          <OperationParameterId>Latitude of false origin</OperationParameterId>
          <Value uom="degree">37.75</Value>
        </ParameterValue>
        <ParameterValue>
          <OperationParameterId>Scaling factor for coord differences</OperationParameterId>
          <Value uom="unity">1.000007</Value>
        </ParameterValue>
        <ParameterValue>
          <OperationParameterId>False easting</OperationParameterId>
          <Value uom="FOOT">157480</Value>
        </ParameterValue>
        <ParameterValue>
          <OperationParameterId>False northing</OperationParameterId>
          <Value uom="FOOT">78740</Value>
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
