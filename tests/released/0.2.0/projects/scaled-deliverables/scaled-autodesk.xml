<?xml version="1.0" encoding="UTF-8"?>
<Dictionary version="1.0" xmlns="http://www.osgeo.org/mapguide/coordinatesystem">
  <ProjectedCoordinateSystem id="Otay_Mesa">
    <Name>Otay_Mesa</Name>
    <Description>Otay Mesa</Description>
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
            <WestBoundLongitude>-117.066</WestBoundLongitude>
            <EastBoundLongitude>-117.014</EastBoundLongitude>
            <SouthBoundLatitude>32.520</SouthBoundLatitude>
            <NorthBoundLatitude>32.567</NorthBoundLatitude>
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
        <OperationMethodId>Lambert Conic Conformal (1SP)</OperationMethodId>
        <ParameterValue>
          <OperationParameterId>Longitude of false origin</OperationParameterId>
          <Value uom="degree">-116.25</Value>
        </ParameterValue>
        <ParameterValue>
          <OperationParameterId>Latitude of false origin</OperationParameterId>
          <Value uom="degree">33.33392294473</Value>
        </ParameterValue>
        <ParameterValue>
          <OperationParameterId>Scaling factor for coord differences</OperationParameterId>
          <Value uom="unity">0.999905834705876</Value>
        </ParameterValue>
        <ParameterValue>
          <OperationParameterId>False easting</OperationParameterId>
          <Value uom="FOOT">311349.67255</Value>
        </ParameterValue>
        <ParameterValue>
          <OperationParameterId>False northing</OperationParameterId>
          <Value uom="FOOT">305026.39691</Value>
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
