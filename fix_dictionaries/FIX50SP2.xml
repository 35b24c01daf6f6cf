<!-- Generated from tools/dictionaries/*.toml by tools/dictionaries/build.py. Edit those, not this. -->
<fix type="FIX" major="5" minor="0" servicepack="2">
  <header />
  <messages>
    <message name="NewOrderSingle" msgtype="D" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="Account" required="N" />
      <field name="AcctIDSource" required="N" />
      <field name="SecondaryClOrdID" required="N" />
      <field name="ClOrdLinkID" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="N" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="N" />
        <field name="PartyRoleQualifier" required="N" />
        <group name="NoPartySubIDs" required="N">
          <field name="PartySubID" required="N" />
          <field name="PartySubIDType" required="N" />
        </group>
      </group>
      <field name="Symbol" required="Y" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="Product" required="N" />
      <field name="CFICode" required="N" />
      <field name="SecuritySubType" required="N" />
      <field name="StrikeCurrency" required="N" />
      <field name="CouponPaymentDate" required="N" />
      <field name="IssueDate" required="N" />
      <field name="RepoCollateralSecurityType" required="N" />
      <field name="RepurchaseTerm" required="N" />
      <field name="RepurchaseRate" required="N" />
      <field name="Factor" required="N" />
      <field name="CreditRating" required="N" />
      <field name="InstrRegistry" required="N" />
      <field name="CountryOfIssue" required="N" />
      <field name="StateOrProvinceOfIssue" required="N" />
      <field name="LocaleOfIssue" required="N" />
      <field name="RedemptionDate" required="N" />
      <field name="Pool" required="N" />
      <field name="ContractSettlMonth" required="N" />
      <field name="CPProgram" required="N" />
      <field name="CPRegType" required="N" />
      <field name="DatedDate" required="N" />
      <field name="InterestAccrualDate" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="N" />
        <field name="SecurityAltIDSource" required="N" />
      </group>
      <group name="NoEvents" required="N">
        <field name="EventType" required="N" />
        <field name="EventDate" required="N" />
        <field name="EventTime" required="N" />
        <field name="EventPx" required="N" />
        <field name="EventText" required="N" />
        <field name="EncodedEventTextLen" required="N" />
        <field name="EncodedEventText" required="N" />
      </group>
      <field name="ProductComplex" required="N" />
      <field name="SecurityGroup" required="N" />
      <field name="SecurityStatus" required="N" />
      <field name="MaturityTime" required="N" />
      <field name="SettleOnOpenFlag" required="N" />
      <field name="InstrmtAssignmentMethod" required="N" />
      <field name="RestructuringType" required="N" />
      <field name="Seniority" required="N" />
      <field name="NotionalPercentageOutstanding" required="N" />
      <field name="OriginalNotionalPercentageOutstanding" required="N" />
      <field name="AttachmentPoint" required="N" />
      <field name="DetachmentPoint" required="N" />
      <field name="SwapSubClass" required="N" />
      <field name="SettlRateIndex" required="N" />
      <field name="SettlRateIndexLocation" required="N" />
      <field name="OptionExpirationDesc" required="N" />
      <field name="StrikeMultiplier" required="N" />
      <field name="StrikeValue" required="N" />
      <field name="StrikePriceDeterminationMethod" required="N" />
      <field name="StrikePriceBoundaryMethod" required="N" />
      <field name="StrikePriceBoundaryPrecision" required="N" />
      <field name="UnderlyingPriceDeterminationMethod" required="N" />
      <field name="ContractMultiplierUnit" required="N" />
      <field name="FlowScheduleType" required="N" />
      <field name="MinPriceIncrement" required="N" />
      <field name="MinPriceIncrementAmount" required="N" />
      <field name="UnitOfMeasure" required="N" />
      <field name="UnitOfMeasureQty" required="N" />
      <field name="PriceUnitOfMeasure" required="N" />
      <field name="PriceUnitOfMeasureQty" required="N" />
      <field name="TimeUnit" required="N" />
      <field name="SettlMethod" required="N" />
      <field name="ExerciseStyle" required="N" />
      <field name="OptPayoutType" required="N" />
      <field name="OptPayoutAmount" required="N" />
      <field name="PriceQuoteMethod" required="N" />
      <field name="PriceQuoteCurrency" required="N" />
      <field name="ValuationMethod" required="N" />
      <field name="ListMethod" required="N" />
      <field name="CapPrice" required="N" />
      <field name="FloorPrice" required="N" />
      <field name="FlexibleIndicator" required="N" />
      <field name="FlexProductEligibilityIndicator" required="N" />
      <field name="PositionLimit" required="N" />
      <field name="NTPositionLimit" required="N" />
      <field name="SecurityXMLLen" required="N" />
      <field name="SecurityXML" required="N" />
      <field name="SecurityXMLSchema" required="N" />
      <group name="NoInstrumentParties" required="N">
        <field name="InstrumentPartyID" required="N" />
        <field name="InstrumentPartyIDSource" required="N" />
        <field name="InstrumentPartyRole" required="N" />
        <group name="NoInstrumentPartySubIDs" required="N">
          <field name="InstrumentPartySubID" required="N" />
          <field name="InstrumentPartySubIDType" required="N" />
        </group>
      </group>
      <group name="NoComplexEvents" required="N">
        <field name="ComplexEventType" required="N" />
        <field name="ComplexOptPayoutAmount" required="N" />
        <field name="ComplexEventPrice" required="N" />
        <field name="ComplexEventPriceBoundaryMethod" required="N" />
        <field name="ComplexEventPriceBoundaryPrecision" required="N" />
        <field name="ComplexEventPriceTimeType" required="N" />
        <field name="ComplexEventCondition" required="N" />
        <group name="NoComplexEventDates" required="N">
          <field name="ComplexEventStartDate" required="N" />
          <field name="ComplexEventEndDate" required="N" />
          <group name="NoComplexEventTimes" required="N">
            <field name="ComplexEventStartTime" required="N" />
            <field name="ComplexEventEndTime" required="N" />
          </group>
        </group>
      </group>
      <field name="AgreementDesc" required="N" />
      <field name="AgreementID" required="N" />
      <field name="AgreementDate" required="N" />
      <field name="AgreementCurrency" required="N" />
      <field name="TerminationType" required="N" />
      <field name="StartDate" required="N" />
      <field name="EndDate" required="N" />
      <field name="DeliveryType" required="N" />
      <field name="MarginRatio" required="N" />
      <field name="DocumentationText" required="N" />
      <field name="EncodedDocumentationTextLen" required="N" />
      <field name="EncodedDocumentationText" required="N" />
      <group name="NoUnderlyings" required="N">
        <field name="UnderlyingSymbol" required="N" />
        <field name="UnderlyingSymbolSfx" required="N" />
        <field name="UnderlyingSecurityID" required="N" />
        <field name="UnderlyingSecurityIDSource" required="N" />
        <group name="NoUnderlyingSecurityAltID" required="N">
          <field name="UnderlyingSecurityAltID" required="N" />
          <field name="UnderlyingSecurityAltIDSource" required="N" />
        </group>
        <field name="UnderlyingProduct" required="N" />
        <field name="UnderlyingCFICode" required="N" />
        <field name="UnderlyingSecurityType" required="N" />
        <field name="UnderlyingSecuritySubType" required="N" />
        <field name="UnderlyingMaturityMonthYear" required="N" />
        <field name="UnderlyingMaturityDate" required="N" />
        <field name="UnderlyingMaturityTime" required="N" />
        <field name="UnderlyingCouponPaymentDate" required="N" />
        <field name="UnderlyingRestructuringType" required="N" />
        <field name="UnderlyingSeniority" required="N" />
        <field name="UnderlyingNotionalPercentageOutstanding" required="N" />
        <field name="UnderlyingOriginalNotionalPercentageOutstanding" required="N" />
        <field name="UnderlyingAttachmentPoint" required="N" />
        <field name="UnderlyingDetachmentPoint" required="N" />
        <field name="UnderlyingIssueDate" required="N" />
        <field name="UnderlyingRepoCollateralSecurityType" required="N" />
        <field name="UnderlyingRepurchaseTerm" required="N" />
        <field name="UnderlyingRepurchaseRate" required="N" />
        <field name="UnderlyingFactor" required="N" />
        <field name="UnderlyingCreditRating" required="N" />
        <field name="UnderlyingInstrRegistry" required="N" />
        <field name="UnderlyingCountryOfIssue" required="N" />
        <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
        <field name="UnderlyingLocaleOfIssue" required="N" />
        <field name="UnderlyingRedemptionDate" required="N" />
        <field name="UnderlyingStrikePrice" required="N" />
        <field name="UnderlyingStrikeCurrency" required="N" />
        <field name="UnderlyingOptAttribute" required="N" />
        <field name="UnderlyingContractMultiplier" required="N" />
        <field name="UnderlyingContractMultiplierUnit" required="N" />
        <field name="UnderlyingFlowScheduleType" required="N" />
        <field name="UnderlyingUnitOfMeasure" required="N" />
        <field name="UnderlyingUnitOfMeasureQty" required="N" />
        <field name="UnderlyingPriceUnitOfMeasure" required="N" />
        <field name="UnderlyingPriceUnitOfMeasureQty" required="N" />
        <field name="UnderlyingTimeUnit" required="N" />
        <field name="UnderlyingExerciseStyle" required="N" />
        <field name="UnderlyingPriceQuoteCurrency" required="N" />
        <field name="UnderlyingCouponRate" required="N" />
        <field name="UnderlyingSecurityExchange" required="N" />
        <field name="UnderlyingIssuer" required="N" />
        <field name="EncodedUnderlyingIssuerLen" required="N" />
        <field name="EncodedUnderlyingIssuer" required="N" />
        <field name="UnderlyingSecurityDesc" required="N" />
        <field name="EncodedUnderlyingSecurityDescLen" required="N" />
        <field name="EncodedUnderlyingSecurityDesc" required="N" />
        <field name="UnderlyingCPProgram" required="N" />
        <field name="UnderlyingCPRegType" required="N" />
        <field name="UnderlyingAllocationPercent" required="N" />
        <field name="UnderlyingCurrency" required="N" />
        <field name="UnderlyingQty" required="N" />
        <field name="UnderlyingSettlementType" required="N" />
        <field name="UnderlyingCashAmount" required="N" />
        <field name="UnderlyingCashType" required="N" />
        <field name="UnderlyingPx" required="N" />
        <field name="UnderlyingDirtyPrice" required="N" />
        <field name="UnderlyingEndPrice" required="N" />
        <field name="UnderlyingStartValue" required="N" />
        <field name="UnderlyingCurrentValue" required="N" />
        <field name="UnderlyingEndValue" required="N" />
        <group name="NoUnderlyingStips" required="N">
          <field name="UnderlyingStipType" required="N" />
          <field name="UnderlyingStipValue" required="N" />
        </group>
        <field name="UnderlyingAdjustedQuantity" required="N" />
        <field name="UnderlyingFXRate" required="N" />
        <field name="UnderlyingFXRateCalc" required="N" />
        <field name="UnderlyingCapValue" required="N" />
        <group name="NoUndlyInstrumentParties" required="N">
          <field name="UnderlyingInstrumentPartyID" required="N" />
          <field name="UnderlyingInstrumentPartyIDSource" required="N" />
          <field name="UnderlyingInstrumentPartyRole" required="N" />
          <group name="NoUndlyInstrumentPartySubIDs" required="N">
            <field name="UnderlyingInstrumentPartySubID" required="N" />
            <field name="UnderlyingInstrumentPartySubIDType" required="N" />
          </group>
        </group>
        <field name="UnderlyingSettlMethod" required="N" />
        <field name="UnderlyingPutOrCall" required="N" />
      </group>
      <field name="Side" required="Y" />
      <field name="OrderQty" required="N" />
      <field name="CashOrderQty" required="N" />
      <field name="OrderPercent" required="N" />
      <field name="RoundingDirection" required="N" />
      <field name="RoundingModulus" required="N" />
      <field name="OrdType" required="Y" />
      <field name="Price" required="N" />
      <field name="StopPx" required="N" />
      <field name="Currency" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="EffectiveTime" required="N" />
      <field name="ExpireDate" required="N" />
      <field name="ExpireTime" required="N" />
      <field name="ExecInst" required="N" />
      <field name="HandlInst" required="N" />
      <field name="MinQty" required="N" />
      <field name="MaxFloor" required="N" />
      <field name="MaxShow" required="N" />
      <field name="PositionEffect" required="N" />
      <field name="TransactTime" required="N" />
      <field name="GTBookingInst" required="N" />
      <field name="SolicitedFlag" required="N" />
      <field name="SettlType" required="N" />
      <field name="SettlDate" required="N" />
      <field name="SettlCurrency" required="N" />
      <field name="SettlDate2" required="N" />
      <field name="OrderQty2" required="N" />
      <field name="PegOffsetValue" required="N" />
      <field name="PegMoveType" required="N" />
      <field name="PegOffsetType" required="N" />
      <field name="PegLimitType" required="N" />
      <field name="PegRoundDirection" required="N" />
      <field name="PegScope" required="N" />
      <field name="PegPriceType" required="N" />
      <field name="PegSecurityIDSource" required="N" />
      <field name="PegSecurityID" required="N" />
      <field name="PegSymbol" required="N" />
      <field name="PegSecurityDesc" required="N" />
      <field name="DiscretionInst" required="N" />
      <field name="DiscretionOffsetValue" required="N" />
      <field name="DiscretionMoveType" required="N" />
      <field name="DiscretionOffsetType" required="N" />
      <field name="DiscretionLimitType" required="N" />
      <field name="DiscretionRoundDirection" required="N" />
      <field name="DiscretionScope" required="N" />
      <field name="Commission" required="N" />
      <field name="CommType" required="N" />
      <field name="CommCurrency" required="N" />
      <field name="CommRate" required="N" />
      <field name="CommUnitOfMeasure" required="N" />
      <field name="FundRenewWaiv" required="N" />
      <field name="ComplianceID" required="N" />
      <field name="ComplianceText" required="N" />
      <field name="EncodedComplianceTextLen" required="N" />
      <field name="EncodedComplianceText" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="TradeOriginationDate" required="N" />
      <field name="AccountType" required="N" />
      <field name="DayBookingInst" required="N" />
      <field name="BookingUnit" required="N" />
      <field name="BookingType" required="N" />
      <field name="PreallocMethod" required="N" />
      <field name="CashMargin" required="N" />
      <field name="ClearingFeeIndicator" required="N" />
      <field name="QtyType" required="N" />
      <field name="PriceType" required="N" />
      <field name="OrderCapacity" required="N" />
      <field name="OrderRestrictions" required="N" />
      <field name="CustOrderCapacity" required="N" />
      <field name="RoutingStrategy" required="N" />
      <field name="TargetStrategyParameters" required="N" />
      <field name="ParticipationRate" required="N" />
      <field name="CancellationRights" required="N" />
      <field name="MoneyLaunderingStatus" required="N" />
      <field name="RegistID" required="N" />
      <field name="Designation" required="N" />
      <field name="Spread" required="N" />
      <field name="BenchmarkCurveCurrency" required="N" />
      <field name="BenchmarkCurveName" required="N" />
      <field name="BenchmarkCurvePoint" required="N" />
      <field name="BenchmarkPrice" required="N" />
      <field name="BenchmarkPriceType" required="N" />
      <field name="BenchmarkSecurityID" required="N" />
      <field name="BenchmarkSecurityIDSource" required="N" />
      <field name="YieldType" required="N" />
      <field name="Yield" required="N" />
      <field name="YieldCalcDate" required="N" />
      <field name="YieldRedemptionDate" required="N" />
      <field name="YieldRedemptionPrice" required="N" />
      <field name="YieldRedemptionPriceType" required="N" />
      <field name="OrderRequestID" required="N" />
      <field name="MarketSegmentID" required="N" />
      <field name="ExDestinationIDSource" required="N" />
      <field name="ExDestinationType" required="N" />
      <field name="MatchIncrement" required="N" />
      <field name="MaxPriceLevels" required="N" />
      <field name="MinQtyMethod" required="N" />
      <field name="PriceProtectionScope" required="N" />
      <field name="CurrentWorkingPrice" required="N" />
      <field name="PreTradeAnonymity" required="N" />
      <field name="TradePublishIndicator" required="N" />
      <field name="ExposureDuration" required="N" />
      <field name="ExposureDurationUnit" required="N" />
      <field name="ManualOrderIndicator" required="N" />
      <field name="CustDirectedOrder" required="N" />
      <field name="CustOrderHandlingInst" required="N" />
      <field name="OrderHandlingInstSource" required="N" />
      <field name="OwnerType" required="N" />
      <field name="TradingCapacity" required="N" />
      <field name="ClearingAccountType" required="N" />
      <field name="ReceivedDeptID" required="N" />
      <field name="OriginatingDeptID" required="N" />
      <field name="ReceivingDeptID" required="N" />
      <field name="OrderOrigination" required="N" />
      <field name="ContraOrderOrigination" required="N" />
      <field name="RoutingArrangmentIndicator" required="N" />
      <field name="ContraRoutingArrangmentIndicator" required="N" />
      <field name="SelfMatchPreventionID" required="N" />
      <field name="SelfMatchPreventionInstruction" required="N" />
      <field name="ShortMarkingExemptIndicator" required="N" />
      <field name="ShortSaleExemptionReason" required="N" />
      <field name="AuctionType" required="N" />
      <field name="AuctionInstruction" required="N" />
      <field name="AuctionAllocationPct" required="N" />
      <field name="ThrottleInst" required="N" />
      <group name="NoTargetPartyIDs" required="N">
        <field name="TargetPartyID" required="N" />
        <field name="TargetPartyIDSource" required="N" />
        <field name="TargetPartyRole" required="N" />
        <field name="TargetPartyRoleQualifier" required="N" />
        <group name="NoTargetPartySubIDs" required="N">
          <field name="TargetPartySubID" required="N" />
          <field name="TargetPartySubIDType" required="N" />
        </group>
      </group>
      <field name="DisplayQty" required="N" />
      <field name="SecondaryDisplayQty" required="N" />
      <field name="InitialDisplayQty" required="N" />
      <field name="CurrentDisplayPrice" required="N" />
      <field name="DisplayWhen" required="N" />
      <field name="DisplayMethod" required="N" />
      <field name="DisplayLowQty" required="N" />
      <field name="DisplayHighQty" required="N" />
      <field name="DisplayMinIncr" required="N" />
      <field name="RefreshQty" required="N" />
      <field name="TriggerType" required="N" />
      <field name="TriggerAction" required="N" />
      <field name="TriggerScope" required="N" />
      <field name="TriggerPrice" required="N" />
      <field name="TriggerSymbol" required="N" />
      <field name="TriggerSecurityID" required="N" />
      <field name="TriggerSecurityIDSource" required="N" />
      <field name="TriggerSecurityDesc" required="N" />
      <field name="TriggerPriceType" required="N" />
      <field name="TriggerPriceTypeScope" required="N" />
      <field name="TriggerPriceDirection" required="N" />
      <field name="TriggerNewPrice" required="N" />
      <field name="TriggerOrderType" required="N" />
      <field name="TriggerNewQty" required="N" />
      <field name="TriggerTradingSessionID" required="N" />
      <field name="TriggerTradingSessionSubID" required="N" />
      <group name="NoTrdRegTimestamps" required="N">
        <field name="TrdRegTimestamp" required="N" />
        <field name="TrdRegTimestampType" required="N" />
        <field name="TrdRegTimestampOrigin" required="N" />
        <field name="TrdRegTimestampManualIndicator" required="N" />
        <field name="DeskType" required="N" />
        <field name="DeskTypeSource" required="N" />
        <field name="DeskOrderHandlingInst" required="N" />
        <field name="InformationBarrierID" required="N" />
        <field name="NBBOEntryType" required="N" />
        <field name="NBBOPrice" required="N" />
        <field name="NBBOQty" required="N" />
        <field name="NBBOSource" required="N" />
      </group>
      <group name="NoStrategyParameters" required="N">
        <field name="StrategyParameterName" required="N" />
        <field name="StrategyParameterType" required="N" />
        <field name="StrategyParameterValue" required="N" />
      </group>
      <group name="NoRateSources" required="N">
        <field name="RateSource" required="N" />
        <field name="RateSourceType" required="N" />
        <field name="ReferencePage" required="N" />
      </group>
      <group name="NoMatchInst" required="N">
        <field name="MatchInst" required="N" />
        <field name="MatchInstMarketID" required="N" />
        <field name="MatchAttribTagID" required="N" />
        <field name="MatchAttribValue" required="N" />
      </group>
      <group name="NoDisclosureInstructions" required="N">
        <field name="DisclosureType" required="N" />
        <field name="DisclosureInstruction" required="N" />
      </group>
      <group name="NoValueChecks" required="N">
        <field name="ValueCheckType" required="N" />
        <field name="ValueCheckAction" required="N" />
      </group>
      <group name="NoOrderAttributes" required="N">
        <field name="OrderAttributeType" required="N" />
        <field name="OrderAttributeValue" required="N" />
      </group>
      <field name="ExDestination" required="N" />
      <field name="LocateReqd" required="N" />
      <field name="ForexReq" required="N" />
      <field name="CoveredOrUncovered" required="N" />
      <group name="NoTradingSessions" required="N">
        <field name="TradingSessionID" required="N" />
        <field name="TradingSessionSubID" required="N" />
      </group>
      <group name="NoAllocs" required="N">
        <field name="AllocAccount" required="N" />
        <field name="AllocAcctIDSource" required="N" />
        <field name="AllocSettlCurrency" required="N" />
        <field name="IndividualAllocID" required="N" />
        <group name="NoNestedPartyIDs" required="N">
          <field name="NestedPartyID" required="N" />
          <field name="NestedPartyIDSource" required="N" />
          <field name="NestedPartyRole" required="N" />
          <field name="NestedPartyRoleQualifier" required="N" />
          <group name="NoNestedPartySubIDs" required="N">
            <field name="NestedPartySubID" required="N" />
            <field name="NestedPartySubIDType" required="N" />
          </group>
        </group>
        <field name="AllocHandlInst" required="N" />
        <field name="AllocQty" required="N" />
      </group>
      <field name="TradeDate" required="N" />
      <field name="AllocID" required="N" />
      <field name="Price2" required="N" />
      <field name="DuplicateClOrdIDIndicator" required="N" />
      <field name="ProcessCode" required="N" />
      <field name="PrevClosePx" required="N" />
      <field name="IOIID" required="N" />
      <field name="QuoteID" required="N" />
      <group name="NoStipulations" required="N">
        <field name="StipulationType" required="N" />
        <field name="StipulationValue" required="N" />
      </group>
      <field name="CopyMsgIndicator" required="N" />
      <field name="RefOrderID" required="N" />
      <field name="RefOrderIDSource" required="N" />
      <field name="RefClOrdID" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="Rule80A" required="N" />
      <field name="CustomerOrFirm" required="N" />
      <field name="RoutingInst" required="N" />
      <field name="DisplayIndicator" required="N" />
      <field name="PreventMatch" required="N" />
      <field name="ExtendedExecInst" required="N" />
      <field name="SessionEligibility" required="N" />
    </message>
    <message name="OrderCancelReplaceRequest" msgtype="G" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="Account" required="N" />
      <field name="AcctIDSource" required="N" />
      <field name="SecondaryClOrdID" required="N" />
      <field name="ClOrdLinkID" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="N" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="N" />
        <field name="PartyRoleQualifier" required="N" />
        <group name="NoPartySubIDs" required="N">
          <field name="PartySubID" required="N" />
          <field name="PartySubIDType" required="N" />
        </group>
      </group>
      <field name="Symbol" required="Y" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="Product" required="N" />
      <field name="CFICode" required="N" />
      <field name="SecuritySubType" required="N" />
      <field name="StrikeCurrency" required="N" />
      <field name="CouponPaymentDate" required="N" />
      <field name="IssueDate" required="N" />
      <field name="RepoCollateralSecurityType" required="N" />
      <field name="RepurchaseTerm" required="N" />
      <field name="RepurchaseRate" required="N" />
      <field name="Factor" required="N" />
      <field name="CreditRating" required="N" />
      <field name="InstrRegistry" required="N" />
      <field name="CountryOfIssue" required="N" />
      <field name="StateOrProvinceOfIssue" required="N" />
      <field name="LocaleOfIssue" required="N" />
      <field name="RedemptionDate" required="N" />
      <field name="Pool" required="N" />
      <field name="ContractSettlMonth" required="N" />
      <field name="CPProgram" required="N" />
      <field name="CPRegType" required="N" />
      <field name="DatedDate" required="N" />
      <field name="InterestAccrualDate" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="N" />
        <field name="SecurityAltIDSource" required="N" />
      </group>
      <group name="NoEvents" required="N">
        <field name="EventType" required="N" />
        <field name="EventDate" required="N" />
        <field name="EventTime" required="N" />
        <field name="EventPx" required="N" />
        <field name="EventText" required="N" />
        <field name="EncodedEventTextLen" required="N" />
        <field name="EncodedEventText" required="N" />
      </group>
      <field name="ProductComplex" required="N" />
      <field name="SecurityGroup" required="N" />
      <field name="SecurityStatus" required="N" />
      <field name="MaturityTime" required="N" />
      <field name="SettleOnOpenFlag" required="N" />
      <field name="InstrmtAssignmentMethod" required="N" />
      <field name="RestructuringType" required="N" />
      <field name="Seniority" required="N" />
      <field name="NotionalPercentageOutstanding" required="N" />
      <field name="OriginalNotionalPercentageOutstanding" required="N" />
      <field name="AttachmentPoint" required="N" />
      <field name="DetachmentPoint" required="N" />
      <field name="SwapSubClass" required="N" />
      <field name="SettlRateIndex" required="N" />
      <field name="SettlRateIndexLocation" required="N" />
      <field name="OptionExpirationDesc" required="N" />
      <field name="StrikeMultiplier" required="N" />
      <field name="StrikeValue" required="N" />
      <field name="StrikePriceDeterminationMethod" required="N" />
      <field name="StrikePriceBoundaryMethod" required="N" />
      <field name="StrikePriceBoundaryPrecision" required="N" />
      <field name="UnderlyingPriceDeterminationMethod" required="N" />
      <field name="ContractMultiplierUnit" required="N" />
      <field name="FlowScheduleType" required="N" />
      <field name="MinPriceIncrement" required="N" />
      <field name="MinPriceIncrementAmount" required="N" />
      <field name="UnitOfMeasure" required="N" />
      <field name="UnitOfMeasureQty" required="N" />
      <field name="PriceUnitOfMeasure" required="N" />
      <field name="PriceUnitOfMeasureQty" required="N" />
      <field name="TimeUnit" required="N" />
      <field name="SettlMethod" required="N" />
      <field name="ExerciseStyle" required="N" />
      <field name="OptPayoutType" required="N" />
      <field name="OptPayoutAmount" required="N" />
      <field name="PriceQuoteMethod" required="N" />
      <field name="PriceQuoteCurrency" required="N" />
      <field name="ValuationMethod" required="N" />
      <field name="ListMethod" required="N" />
      <field name="CapPrice" required="N" />
      <field name="FloorPrice" required="N" />
      <field name="FlexibleIndicator" required="N" />
      <field name="FlexProductEligibilityIndicator" required="N" />
      <field name="PositionLimit" required="N" />
      <field name="NTPositionLimit" required="N" />
      <field name="SecurityXMLLen" required="N" />
      <field name="SecurityXML" required="N" />
      <field name="SecurityXMLSchema" required="N" />
      <group name="NoInstrumentParties" required="N">
        <field name="InstrumentPartyID" required="N" />
        <field name="InstrumentPartyIDSource" required="N" />
        <field name="InstrumentPartyRole" required="N" />
        <group name="NoInstrumentPartySubIDs" required="N">
          <field name="InstrumentPartySubID" required="N" />
          <field name="InstrumentPartySubIDType" required="N" />
        </group>
      </group>
      <group name="NoComplexEvents" required="N">
        <field name="ComplexEventType" required="N" />
        <field name="ComplexOptPayoutAmount" required="N" />
        <field name="ComplexEventPrice" required="N" />
        <field name="ComplexEventPriceBoundaryMethod" required="N" />
        <field name="ComplexEventPriceBoundaryPrecision" required="N" />
        <field name="ComplexEventPriceTimeType" required="N" />
        <field name="ComplexEventCondition" required="N" />
        <group name="NoComplexEventDates" required="N">
          <field name="ComplexEventStartDate" required="N" />
          <field name="ComplexEventEndDate" required="N" />
          <group name="NoComplexEventTimes" required="N">
            <field name="ComplexEventStartTime" required="N" />
            <field name="ComplexEventEndTime" required="N" />
          </group>
        </group>
      </group>
      <field name="AgreementDesc" required="N" />
      <field name="AgreementID" required="N" />
      <field name="AgreementDate" required="N" />
      <field name="AgreementCurrency" required="N" />
      <field name="TerminationType" required="N" />
      <field name="StartDate" required="N" />
      <field name="EndDate" required="N" />
      <field name="DeliveryType" required="N" />
      <field name="MarginRatio" required="N" />
      <field name="DocumentationText" required="N" />
      <field name="EncodedDocumentationTextLen" required="N" />
      <field name="EncodedDocumentationText" required="N" />
      <group name="NoUnderlyings" required="N">
        <field name="UnderlyingSymbol" required="N" />
        <field name="UnderlyingSymbolSfx" required="N" />
        <field name="UnderlyingSecurityID" required="N" />
        <field name="UnderlyingSecurityIDSource" required="N" />
        <group name="NoUnderlyingSecurityAltID" required="N">
          <field name="UnderlyingSecurityAltID" required="N" />
          <field name="UnderlyingSecurityAltIDSource" required="N" />
        </group>
        <field name="UnderlyingProduct" required="N" />
        <field name="UnderlyingCFICode" required="N" />
        <field name="UnderlyingSecurityType" required="N" />
        <field name="UnderlyingSecuritySubType" required="N" />
        <field name="UnderlyingMaturityMonthYear" required="N" />
        <field name="UnderlyingMaturityDate" required="N" />
        <field name="UnderlyingMaturityTime" required="N" />
        <field name="UnderlyingCouponPaymentDate" required="N" />
        <field name="UnderlyingRestructuringType" required="N" />
        <field name="UnderlyingSeniority" required="N" />
        <field name="UnderlyingNotionalPercentageOutstanding" required="N" />
        <field name="UnderlyingOriginalNotionalPercentageOutstanding" required="N" />
        <field name="UnderlyingAttachmentPoint" required="N" />
        <field name="UnderlyingDetachmentPoint" required="N" />
        <field name="UnderlyingIssueDate" required="N" />
        <field name="UnderlyingRepoCollateralSecurityType" required="N" />
        <field name="UnderlyingRepurchaseTerm" required="N" />
        <field name="UnderlyingRepurchaseRate" required="N" />
        <field name="UnderlyingFactor" required="N" />
        <field name="UnderlyingCreditRating" required="N" />
        <field name="UnderlyingInstrRegistry" required="N" />
        <field name="UnderlyingCountryOfIssue" required="N" />
        <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
        <field name="UnderlyingLocaleOfIssue" required="N" />
        <field name="UnderlyingRedemptionDate" required="N" />
        <field name="UnderlyingStrikePrice" required="N" />
        <field name="UnderlyingStrikeCurrency" required="N" />
        <field name="UnderlyingOptAttribute" required="N" />
        <field name="UnderlyingContractMultiplier" required="N" />
        <field name="UnderlyingContractMultiplierUnit" required="N" />
        <field name="UnderlyingFlowScheduleType" required="N" />
        <field name="UnderlyingUnitOfMeasure" required="N" />
        <field name="UnderlyingUnitOfMeasureQty" required="N" />
        <field name="UnderlyingPriceUnitOfMeasure" required="N" />
        <field name="UnderlyingPriceUnitOfMeasureQty" required="N" />
        <field name="UnderlyingTimeUnit" required="N" />
        <field name="UnderlyingExerciseStyle" required="N" />
        <field name="UnderlyingPriceQuoteCurrency" required="N" />
        <field name="UnderlyingCouponRate" required="N" />
        <field name="UnderlyingSecurityExchange" required="N" />
        <field name="UnderlyingIssuer" required="N" />
        <field name="EncodedUnderlyingIssuerLen" required="N" />
        <field name="EncodedUnderlyingIssuer" required="N" />
        <field name="UnderlyingSecurityDesc" required="N" />
        <field name="EncodedUnderlyingSecurityDescLen" required="N" />
        <field name="EncodedUnderlyingSecurityDesc" required="N" />
        <field name="UnderlyingCPProgram" required="N" />
        <field name="UnderlyingCPRegType" required="N" />
        <field name="UnderlyingAllocationPercent" required="N" />
        <field name="UnderlyingCurrency" required="N" />
        <field name="UnderlyingQty" required="N" />
        <field name="UnderlyingSettlementType" required="N" />
        <field name="UnderlyingCashAmount" required="N" />
        <field name="UnderlyingCashType" required="N" />
        <field name="UnderlyingPx" required="N" />
        <field name="UnderlyingDirtyPrice" required="N" />
        <field name="UnderlyingEndPrice" required="N" />
        <field name="UnderlyingStartValue" required="N" />
        <field name="UnderlyingCurrentValue" required="N" />
        <field name="UnderlyingEndValue" required="N" />
        <group name="NoUnderlyingStips" required="N">
          <field name="UnderlyingStipType" required="N" />
          <field name="UnderlyingStipValue" required="N" />
        </group>
        <field name="UnderlyingAdjustedQuantity" required="N" />
        <field name="UnderlyingFXRate" required="N" />
        <field name="UnderlyingFXRateCalc" required="N" />
        <field name="UnderlyingCapValue" required="N" />
        <group name="NoUndlyInstrumentParties" required="N">
          <field name="UnderlyingInstrumentPartyID" required="N" />
          <field name="UnderlyingInstrumentPartyIDSource" required="N" />
          <field name="UnderlyingInstrumentPartyRole" required="N" />
          <group name="NoUndlyInstrumentPartySubIDs" required="N">
            <field name="UnderlyingInstrumentPartySubID" required="N" />
            <field name="UnderlyingInstrumentPartySubIDType" required="N" />
          </group>
        </group>
        <field name="UnderlyingSettlMethod" required="N" />
        <field name="UnderlyingPutOrCall" required="N" />
      </group>
      <field name="Side" required="Y" />
      <field name="OrigClOrdID" required="Y" />
      <field name="OrderID" required="N" />
      <field name="ListID" required="N" />
      <field name="OrderQty" required="N" />
      <field name="CashOrderQty" required="N" />
      <field name="OrderPercent" required="N" />
      <field name="RoundingDirection" required="N" />
      <field name="RoundingModulus" required="N" />
      <field name="OrdType" required="Y" />
      <field name="Price" required="N" />
      <field name="StopPx" required="N" />
      <field name="Currency" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="EffectiveTime" required="N" />
      <field name="ExpireDate" required="N" />
      <field name="ExpireTime" required="N" />
      <field name="ExecInst" required="N" />
      <field name="HandlInst" required="N" />
      <field name="MinQty" required="N" />
      <field name="MaxFloor" required="N" />
      <field name="MaxShow" required="N" />
      <field name="PositionEffect" required="N" />
      <field name="TransactTime" required="N" />
      <field name="GTBookingInst" required="N" />
      <field name="SolicitedFlag" required="N" />
      <field name="SettlType" required="N" />
      <field name="SettlDate" required="N" />
      <field name="SettlCurrency" required="N" />
      <field name="SettlDate2" required="N" />
      <field name="OrderQty2" required="N" />
      <field name="PegOffsetValue" required="N" />
      <field name="PegMoveType" required="N" />
      <field name="PegOffsetType" required="N" />
      <field name="PegLimitType" required="N" />
      <field name="PegRoundDirection" required="N" />
      <field name="PegScope" required="N" />
      <field name="PegPriceType" required="N" />
      <field name="PegSecurityIDSource" required="N" />
      <field name="PegSecurityID" required="N" />
      <field name="PegSymbol" required="N" />
      <field name="PegSecurityDesc" required="N" />
      <field name="DiscretionInst" required="N" />
      <field name="DiscretionOffsetValue" required="N" />
      <field name="DiscretionMoveType" required="N" />
      <field name="DiscretionOffsetType" required="N" />
      <field name="DiscretionLimitType" required="N" />
      <field name="DiscretionRoundDirection" required="N" />
      <field name="DiscretionScope" required="N" />
      <field name="Commission" required="N" />
      <field name="CommType" required="N" />
      <field name="CommCurrency" required="N" />
      <field name="CommRate" required="N" />
      <field name="CommUnitOfMeasure" required="N" />
      <field name="FundRenewWaiv" required="N" />
      <field name="ComplianceID" required="N" />
      <field name="ComplianceText" required="N" />
      <field name="EncodedComplianceTextLen" required="N" />
      <field name="EncodedComplianceText" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="TradeOriginationDate" required="N" />
      <field name="AccountType" required="N" />
      <field name="DayBookingInst" required="N" />
      <field name="BookingUnit" required="N" />
      <field name="BookingType" required="N" />
      <field name="PreallocMethod" required="N" />
      <field name="CashMargin" required="N" />
      <field name="ClearingFeeIndicator" required="N" />
      <field name="QtyType" required="N" />
      <field name="PriceType" required="N" />
      <field name="OrderCapacity" required="N" />
      <field name="OrderRestrictions" required="N" />
      <field name="CustOrderCapacity" required="N" />
      <field name="RoutingStrategy" required="N" />
      <field name="TargetStrategyParameters" required="N" />
      <field name="ParticipationRate" required="N" />
      <field name="CancellationRights" required="N" />
      <field name="MoneyLaunderingStatus" required="N" />
      <field name="RegistID" required="N" />
      <field name="Designation" required="N" />
      <field name="Spread" required="N" />
      <field name="BenchmarkCurveCurrency" required="N" />
      <field name="BenchmarkCurveName" required="N" />
      <field name="BenchmarkCurvePoint" required="N" />
      <field name="BenchmarkPrice" required="N" />
      <field name="BenchmarkPriceType" required="N" />
      <field name="BenchmarkSecurityID" required="N" />
      <field name="BenchmarkSecurityIDSource" required="N" />
      <field name="YieldType" required="N" />
      <field name="Yield" required="N" />
      <field name="YieldCalcDate" required="N" />
      <field name="YieldRedemptionDate" required="N" />
      <field name="YieldRedemptionPrice" required="N" />
      <field name="YieldRedemptionPriceType" required="N" />
      <field name="OrderRequestID" required="N" />
      <field name="MarketSegmentID" required="N" />
      <field name="ExDestinationIDSource" required="N" />
      <field name="ExDestinationType" required="N" />
      <field name="MatchIncrement" required="N" />
      <field name="MaxPriceLevels" required="N" />
      <field name="MinQtyMethod" required="N" />
      <field name="PriceProtectionScope" required="N" />
      <field name="CurrentWorkingPrice" required="N" />
      <field name="PreTradeAnonymity" required="N" />
      <field name="TradePublishIndicator" required="N" />
      <field name="ExposureDuration" required="N" />
      <field name="ExposureDurationUnit" required="N" />
      <field name="ManualOrderIndicator" required="N" />
      <field name="CustDirectedOrder" required="N" />
      <field name="CustOrderHandlingInst" required="N" />
      <field name="OrderHandlingInstSource" required="N" />
      <field name="OwnerType" required="N" />
      <field name="TradingCapacity" required="N" />
      <field name="ClearingAccountType" required="N" />
      <field name="ReceivedDeptID" required="N" />
      <field name="OriginatingDeptID" required="N" />
      <field name="ReceivingDeptID" required="N" />
      <field name="OrderOrigination" required="N" />
      <field name="ContraOrderOrigination" required="N" />
      <field name="RoutingArrangmentIndicator" required="N" />
      <field name="ContraRoutingArrangmentIndicator" required="N" />
      <field name="SelfMatchPreventionID" required="N" />
      <field name="SelfMatchPreventionInstruction" required="N" />
      <field name="ShortMarkingExemptIndicator" required="N" />
      <field name="ShortSaleExemptionReason" required="N" />
      <field name="AuctionType" required="N" />
      <field name="AuctionInstruction" required="N" />
      <field name="AuctionAllocationPct" required="N" />
      <field name="ThrottleInst" required="N" />
      <group name="NoTargetPartyIDs" required="N">
        <field name="TargetPartyID" required="N" />
        <field name="TargetPartyIDSource" required="N" />
        <field name="TargetPartyRole" required="N" />
        <field name="TargetPartyRoleQualifier" required="N" />
        <group name="NoTargetPartySubIDs" required="N">
          <field name="TargetPartySubID" required="N" />
          <field name="TargetPartySubIDType" required="N" />
        </group>
      </group>
      <field name="DisplayQty" required="N" />
      <field name="SecondaryDisplayQty" required="N" />
      <field name="InitialDisplayQty" required="N" />
      <field name="CurrentDisplayPrice" required="N" />
      <field name="DisplayWhen" required="N" />
      <field name="DisplayMethod" required="N" />
      <field name="DisplayLowQty" required="N" />
      <field name="DisplayHighQty" required="N" />
      <field name="DisplayMinIncr" required="N" />
      <field name="RefreshQty" required="N" />
      <field name="TriggerType" required="N" />
      <field name="TriggerAction" required="N" />
      <field name="TriggerScope" required="N" />
      <field name="TriggerPrice" required="N" />
      <field name="TriggerSymbol" required="N" />
      <field name="TriggerSecurityID" required="N" />
      <field name="TriggerSecurityIDSource" required="N" />
      <field name="TriggerSecurityDesc" required="N" />
      <field name="TriggerPriceType" required="N" />
      <field name="TriggerPriceTypeScope" required="N" />
      <field name="TriggerPriceDirection" required="N" />
      <field name="TriggerNewPrice" required="N" />
      <field name="TriggerOrderType" required="N" />
      <field name="TriggerNewQty" required="N" />
      <field name="TriggerTradingSessionID" required="N" />
      <field name="TriggerTradingSessionSubID" required="N" />
      <group name="NoTrdRegTimestamps" required="N">
        <field name="TrdRegTimestamp" required="N" />
        <field name="TrdRegTimestampType" required="N" />
        <field name="TrdRegTimestampOrigin" required="N" />
        <field name="TrdRegTimestampManualIndicator" required="N" />
        <field name="DeskType" required="N" />
        <field name="DeskTypeSource" required="N" />
        <field name="DeskOrderHandlingInst" required="N" />
        <field name="InformationBarrierID" required="N" />
        <field name="NBBOEntryType" required="N" />
        <field name="NBBOPrice" required="N" />
        <field name="NBBOQty" required="N" />
        <field name="NBBOSource" required="N" />
      </group>
      <group name="NoStrategyParameters" required="N">
        <field name="StrategyParameterName" required="N" />
        <field name="StrategyParameterType" required="N" />
        <field name="StrategyParameterValue" required="N" />
      </group>
      <group name="NoRateSources" required="N">
        <field name="RateSource" required="N" />
        <field name="RateSourceType" required="N" />
        <field name="ReferencePage" required="N" />
      </group>
      <group name="NoMatchInst" required="N">
        <field name="MatchInst" required="N" />
        <field name="MatchInstMarketID" required="N" />
        <field name="MatchAttribTagID" required="N" />
        <field name="MatchAttribValue" required="N" />
      </group>
      <group name="NoDisclosureInstructions" required="N">
        <field name="DisclosureType" required="N" />
        <field name="DisclosureInstruction" required="N" />
      </group>
      <group name="NoValueChecks" required="N">
        <field name="ValueCheckType" required="N" />
        <field name="ValueCheckAction" required="N" />
      </group>
      <group name="NoOrderAttributes" required="N">
        <field name="OrderAttributeType" required="N" />
        <field name="OrderAttributeValue" required="N" />
      </group>
      <field name="ExDestination" required="N" />
      <field name="LocateReqd" required="N" />
      <field name="ForexReq" required="N" />
      <field name="CoveredOrUncovered" required="N" />
      <group name="NoTradingSessions" required="N">
        <field name="TradingSessionID" required="N" />
        <field name="TradingSessionSubID" required="N" />
      </group>
      <group name="NoAllocs" required="N">
        <field name="AllocAccount" required="N" />
        <field name="AllocAcctIDSource" required="N" />
        <field name="AllocSettlCurrency" required="N" />
        <field name="IndividualAllocID" required="N" />
        <group name="NoNestedPartyIDs" required="N">
          <field name="NestedPartyID" required="N" />
          <field name="NestedPartyIDSource" required="N" />
          <field name="NestedPartyRole" required="N" />
          <field name="NestedPartyRoleQualifier" required="N" />
          <group name="NoNestedPartySubIDs" required="N">
            <field name="NestedPartySubID" required="N" />
            <field name="NestedPartySubIDType" required="N" />
          </group>
        </group>
        <field name="AllocHandlInst" required="N" />
        <field name="AllocQty" required="N" />
      </group>
      <field name="TradeDate" required="N" />
      <field name="AllocID" required="N" />
      <field name="Price2" required="N" />
      <field name="DuplicateClOrdIDIndicator" required="N" />
      <field name="OrigOrdModTime" required="N" />
      <group name="NoStipulations" required="N">
        <field name="StipulationType" required="N" />
        <field name="StipulationValue" required="N" />
      </group>
      <field name="MaturityDay" required="N" />
      <field name="Rule80A" required="N" />
      <field name="CustomerOrFirm" required="N" />
      <field name="RoutingInst" required="N" />
      <field name="DisplayIndicator" required="N" />
      <field name="PreventMatch" required="N" />
      <field name="ExtendedExecInst" required="N" />
      <field name="SessionEligibility" required="N" />
    </message>
    <message name="NewOrderMultileg" msgtype="AB" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="Account" required="N" />
      <field name="AcctIDSource" required="N" />
      <field name="SecondaryClOrdID" required="N" />
      <field name="ClOrdLinkID" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="N" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="N" />
        <field name="PartyRoleQualifier" required="N" />
        <group name="NoPartySubIDs" required="N">
          <field name="PartySubID" required="N" />
          <field name="PartySubIDType" required="N" />
        </group>
      </group>
      <field name="Side" required="N" />
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="Product" required="N" />
      <field name="CFICode" required="N" />
      <field name="SecuritySubType" required="N" />
      <field name="StrikeCurrency" required="N" />
      <field name="CouponPaymentDate" required="N" />
      <field name="IssueDate" required="N" />
      <field name="RepoCollateralSecurityType" required="N" />
      <field name="RepurchaseTerm" required="N" />
      <field name="RepurchaseRate" required="N" />
      <field name="Factor" required="N" />
      <field name="CreditRating" required="N" />
      <field name="InstrRegistry" required="N" />
      <field name="CountryOfIssue" required="N" />
      <field name="StateOrProvinceOfIssue" required="N" />
      <field name="LocaleOfIssue" required="N" />
      <field name="RedemptionDate" required="N" />
      <field name="Pool" required="N" />
      <field name="ContractSettlMonth" required="N" />
      <field name="CPProgram" required="N" />
      <field name="CPRegType" required="N" />
      <field name="DatedDate" required="N" />
      <field name="InterestAccrualDate" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="N" />
        <field name="SecurityAltIDSource" required="N" />
      </group>
      <group name="NoEvents" required="N">
        <field name="EventType" required="N" />
        <field name="EventDate" required="N" />
        <field name="EventTime" required="N" />
        <field name="EventPx" required="N" />
        <field name="EventText" required="N" />
        <field name="EncodedEventTextLen" required="N" />
        <field name="EncodedEventText" required="N" />
      </group>
      <field name="ProductComplex" required="N" />
      <field name="SecurityGroup" required="N" />
      <field name="SecurityStatus" required="N" />
      <field name="MaturityTime" required="N" />
      <field name="SettleOnOpenFlag" required="N" />
      <field name="InstrmtAssignmentMethod" required="N" />
      <field name="RestructuringType" required="N" />
      <field name="Seniority" required="N" />
      <field name="NotionalPercentageOutstanding" required="N" />
      <field name="OriginalNotionalPercentageOutstanding" required="N" />
      <field name="AttachmentPoint" required="N" />
      <field name="DetachmentPoint" required="N" />
      <field name="SwapSubClass" required="N" />
      <field name="SettlRateIndex" required="N" />
      <field name="SettlRateIndexLocation" required="N" />
      <field name="OptionExpirationDesc" required="N" />
      <field name="StrikeMultiplier" required="N" />
      <field name="StrikeValue" required="N" />
      <field name="StrikePriceDeterminationMethod" required="N" />
      <field name="StrikePriceBoundaryMethod" required="N" />
      <field name="StrikePriceBoundaryPrecision" required="N" />
      <field name="UnderlyingPriceDeterminationMethod" required="N" />
      <field name="ContractMultiplierUnit" required="N" />
      <field name="FlowScheduleType" required="N" />
      <field name="MinPriceIncrement" required="N" />
      <field name="MinPriceIncrementAmount" required="N" />
      <field name="UnitOfMeasure" required="N" />
      <field name="UnitOfMeasureQty" required="N" />
      <field name="PriceUnitOfMeasure" required="N" />
      <field name="PriceUnitOfMeasureQty" required="N" />
      <field name="TimeUnit" required="N" />
      <field name="SettlMethod" required="N" />
      <field name="ExerciseStyle" required="N" />
      <field name="OptPayoutType" required="N" />
      <field name="OptPayoutAmount" required="N" />
      <field name="PriceQuoteMethod" required="N" />
      <field name="PriceQuoteCurrency" required="N" />
      <field name="ValuationMethod" required="N" />
      <field name="ListMethod" required="N" />
      <field name="CapPrice" required="N" />
      <field name="FloorPrice" required="N" />
      <field name="FlexibleIndicator" required="N" />
      <field name="FlexProductEligibilityIndicator" required="N" />
      <field name="PositionLimit" required="N" />
      <field name="NTPositionLimit" required="N" />
      <field name="SecurityXMLLen" required="N" />
      <field name="SecurityXML" required="N" />
      <field name="SecurityXMLSchema" required="N" />
      <group name="NoInstrumentParties" required="N">
        <field name="InstrumentPartyID" required="N" />
        <field name="InstrumentPartyIDSource" required="N" />
        <field name="InstrumentPartyRole" required="N" />
        <group name="NoInstrumentPartySubIDs" required="N">
          <field name="InstrumentPartySubID" required="N" />
          <field name="InstrumentPartySubIDType" required="N" />
        </group>
      </group>
      <group name="NoComplexEvents" required="N">
        <field name="ComplexEventType" required="N" />
        <field name="ComplexOptPayoutAmount" required="N" />
        <field name="ComplexEventPrice" required="N" />
        <field name="ComplexEventPriceBoundaryMethod" required="N" />
        <field name="ComplexEventPriceBoundaryPrecision" required="N" />
        <field name="ComplexEventPriceTimeType" required="N" />
        <field name="ComplexEventCondition" required="N" />
        <group name="NoComplexEventDates" required="N">
          <field name="ComplexEventStartDate" required="N" />
          <field name="ComplexEventEndDate" required="N" />
          <group name="NoComplexEventTimes" required="N">
            <field name="ComplexEventStartTime" required="N" />
            <field name="ComplexEventEndTime" required="N" />
          </group>
        </group>
      </group>
      <group name="NoUnderlyings" required="N">
        <field name="UnderlyingSymbol" required="N" />
        <field name="UnderlyingSymbolSfx" required="N" />
        <field name="UnderlyingSecurityID" required="N" />
        <field name="UnderlyingSecurityIDSource" required="N" />
        <group name="NoUnderlyingSecurityAltID" required="N">
          <field name="UnderlyingSecurityAltID" required="N" />
          <field name="UnderlyingSecurityAltIDSource" required="N" />
        </group>
        <field name="UnderlyingProduct" required="N" />
        <field name="UnderlyingCFICode" required="N" />
        <field name="UnderlyingSecurityType" required="N" />
        <field name="UnderlyingSecuritySubType" required="N" />
        <field name="UnderlyingMaturityMonthYear" required="N" />
        <field name="UnderlyingMaturityDate" required="N" />
        <field name="UnderlyingMaturityTime" required="N" />
        <field name="UnderlyingCouponPaymentDate" required="N" />
        <field name="UnderlyingRestructuringType" required="N" />
        <field name="UnderlyingSeniority" required="N" />
        <field name="UnderlyingNotionalPercentageOutstanding" required="N" />
        <field name="UnderlyingOriginalNotionalPercentageOutstanding" required="N" />
        <field name="UnderlyingAttachmentPoint" required="N" />
        <field name="UnderlyingDetachmentPoint" required="N" />
        <field name="UnderlyingIssueDate" required="N" />
        <field name="UnderlyingRepoCollateralSecurityType" required="N" />
        <field name="UnderlyingRepurchaseTerm" required="N" />
        <field name="UnderlyingRepurchaseRate" required="N" />
        <field name="UnderlyingFactor" required="N" />
        <field name="UnderlyingCreditRating" required="N" />
        <field name="UnderlyingInstrRegistry" required="N" />
        <field name="UnderlyingCountryOfIssue" required="N" />
        <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
        <field name="UnderlyingLocaleOfIssue" required="N" />
        <field name="UnderlyingRedemptionDate" required="N" />
        <field name="UnderlyingStrikePrice" required="N" />
        <field name="UnderlyingStrikeCurrency" required="N" />
        <field name="UnderlyingOptAttribute" required="N" />
        <field name="UnderlyingContractMultiplier" required="N" />
        <field name="UnderlyingContractMultiplierUnit" required="N" />
        <field name="UnderlyingFlowScheduleType" required="N" />
        <field name="UnderlyingUnitOfMeasure" required="N" />
        <field name="UnderlyingUnitOfMeasureQty" required="N" />
        <field name="UnderlyingPriceUnitOfMeasure" required="N" />
        <field name="UnderlyingPriceUnitOfMeasureQty" required="N" />
        <field name="UnderlyingTimeUnit" required="N" />
        <field name="UnderlyingExerciseStyle" required="N" />
        <field name="UnderlyingPriceQuoteCurrency" required="N" />
        <field name="UnderlyingCouponRate" required="N" />
        <field name="UnderlyingSecurityExchange" required="N" />
        <field name="UnderlyingIssuer" required="N" />
        <field name="EncodedUnderlyingIssuerLen" required="N" />
        <field name="EncodedUnderlyingIssuer" required="N" />
        <field name="UnderlyingSecurityDesc" required="N" />
        <field name="EncodedUnderlyingSecurityDescLen" required="N" />
        <field name="EncodedUnderlyingSecurityDesc" required="N" />
        <field name="UnderlyingCPProgram" required="N" />
        <field name="UnderlyingCPRegType" required="N" />
        <field name="UnderlyingAllocationPercent" required="N" />
        <field name="UnderlyingCurrency" required="N" />
        <field name="UnderlyingQty" required="N" />
        <field name="UnderlyingSettlementType" required="N" />
        <field name="UnderlyingCashAmount" required="N" />
        <field name="UnderlyingCashType" required="N" />
        <field name="UnderlyingPx" required="N" />
        <field name="UnderlyingDirtyPrice" required="N" />
        <field name="UnderlyingEndPrice" required="N" />
        <field name="UnderlyingStartValue" required="N" />
        <field name="UnderlyingCurrentValue" required="N" />
        <field name="UnderlyingEndValue" required="N" />
        <group name="NoUnderlyingStips" required="N">
          <field name="UnderlyingStipType" required="N" />
          <field name="UnderlyingStipValue" required="N" />
        </group>
        <field name="UnderlyingAdjustedQuantity" required="N" />
        <field name="UnderlyingFXRate" required="N" />
        <field name="UnderlyingFXRateCalc" required="N" />
        <field name="UnderlyingCapValue" required="N" />
        <group name="NoUndlyInstrumentParties" required="N">
          <field name="UnderlyingInstrumentPartyID" required="N" />
          <field name="UnderlyingInstrumentPartyIDSource" required="N" />
          <field name="UnderlyingInstrumentPartyRole" required="N" />
          <group name="NoUndlyInstrumentPartySubIDs" required="N">
            <field name="UnderlyingInstrumentPartySubID" required="N" />
            <field name="UnderlyingInstrumentPartySubIDType" required="N" />
          </group>
        </group>
        <field name="UnderlyingSettlMethod" required="N" />
        <field name="UnderlyingPutOrCall" required="N" />
      </group>
      <field name="TransactTime" required="N" />
      <field name="OrdType" required="Y" />
      <field name="PriceType" required="N" />
      <field name="Price" required="N" />
      <field name="StopPx" required="N" />
      <field name="Currency" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="EffectiveTime" required="N" />
      <field name="ExpireDate" required="N" />
      <field name="ExpireTime" required="N" />
      <field name="GTBookingInst" required="N" />
      <field name="SettlType" required="N" />
      <field name="SettlDate" required="N" />
      <field name="HandlInst" required="N" />
      <field name="ExecInst" required="N" />
      <field name="MinQty" required="N" />
      <field name="MaxFloor" required="N" />
      <field name="MaxShow" required="N" />
      <field name="ExDestination" required="N" />
      <group name="NoTradingSessions" required="N">
        <field name="TradingSessionID" required="N" />
        <field name="TradingSessionSubID" required="N" />
      </group>
      <field name="ProcessCode" required="N" />
      <field name="PrevClosePx" required="N" />
      <field name="LocateReqd" required="N" />
      <field name="ComplianceID" required="N" />
      <field name="IOIID" required="N" />
      <field name="QuoteID" required="N" />
      <field name="PegOffsetValue" required="N" />
      <field name="PegMoveType" required="N" />
      <field name="PegOffsetType" required="N" />
      <field name="PegLimitType" required="N" />
      <field name="PegRoundDirection" required="N" />
      <field name="PegScope" required="N" />
      <field name="PegPriceType" required="N" />
      <field name="PegSecurityIDSource" required="N" />
      <field name="PegSecurityID" required="N" />
      <field name="PegSymbol" required="N" />
      <field name="PegSecurityDesc" required="N" />
      <field name="DiscretionInst" required="N" />
      <field name="DiscretionOffsetValue" required="N" />
      <field name="DiscretionMoveType" required="N" />
      <field name="DiscretionOffsetType" required="N" />
      <field name="DiscretionLimitType" required="N" />
      <field name="DiscretionRoundDirection" required="N" />
      <field name="DiscretionScope" required="N" />
      <field name="RoutingStrategy" required="N" />
      <field name="TargetStrategyParameters" required="N" />
      <field name="ParticipationRate" required="N" />
      <field name="CancellationRights" required="N" />
      <field name="MoneyLaunderingStatus" required="N" />
      <field name="RegistID" required="N" />
      <field name="Designation" required="N" />
      <field name="OrderRequestID" required="N" />
      <field name="MarketSegmentID" required="N" />
      <field name="ExDestinationIDSource" required="N" />
      <field name="MinQtyMethod" required="N" />
      <field name="MatchIncrement" required="N" />
      <field name="MaxPriceLevels" required="N" />
      <field name="PriceProtectionScope" required="N" />
      <field name="ExposureDuration" required="N" />
      <field name="ExposureDurationUnit" required="N" />
      <field name="TradingCapacity" required="N" />
      <field name="ThrottleInst" required="N" />
      <field name="DisplayQty" required="N" />
      <field name="SecondaryDisplayQty" required="N" />
      <field name="InitialDisplayQty" required="N" />
      <field name="CurrentDisplayPrice" required="N" />
      <field name="DisplayWhen" required="N" />
      <field name="DisplayMethod" required="N" />
      <field name="DisplayLowQty" required="N" />
      <field name="DisplayHighQty" required="N" />
      <field name="DisplayMinIncr" required="N" />
      <field name="RefreshQty" required="N" />
      <field name="TriggerType" required="N" />
      <field name="TriggerAction" required="N" />
      <field name="TriggerScope" required="N" />
      <field name="TriggerPrice" required="N" />
      <field name="TriggerSymbol" required="N" />
      <field name="TriggerSecurityID" required="N" />
      <field name="TriggerSecurityIDSource" required="N" />
      <field name="TriggerSecurityDesc" required="N" />
      <field name="TriggerPriceType" required="N" />
      <field name="TriggerPriceTypeScope" required="N" />
      <field name="TriggerPriceDirection" required="N" />
      <field name="TriggerNewPrice" required="N" />
      <field name="TriggerOrderType" required="N" />
      <field name="TriggerNewQty" required="N" />
      <field name="TriggerTradingSessionID" required="N" />
      <field name="TriggerTradingSessionSubID" required="N" />
      <group name="NoStrategyParameters" required="N">
        <field name="StrategyParameterName" required="N" />
        <field name="StrategyParameterType" required="N" />
        <field name="StrategyParameterValue" required="N" />
      </group>
      <group name="NoLegs" required="N">
        <field name="LegSymbol" required="N" />
        <field name="LegSymbolSfx" required="N" />
        <field name="LegSecurityID" required="N" />
        <field name="LegSecurityIDSource" required="N" />
        <group name="NoLegSecurityAltID" required="N">
          <field name="LegSecurityAltID" required="N" />
          <field name="LegSecurityAltIDSource" required="N" />
        </group>
        <field name="LegProduct" required="N" />
        <field name="LegSecurityGroup" required="N" />
        <field name="LegCFICode" required="N" />
        <field name="LegSecurityType" required="N" />
        <field name="LegSecuritySubType" required="N" />
        <field name="LegMaturityMonthYear" required="N" />
        <field name="LegMaturityDate" required="N" />
        <field name="LegMaturityTime" required="N" />
        <field name="LegCouponPaymentDate" required="N" />
        <field name="LegIssueDate" required="N" />
        <field name="LegRepoCollateralSecurityType" required="N" />
        <field name="LegRepurchaseTerm" required="N" />
        <field name="LegRepurchaseRate" required="N" />
        <field name="LegFactor" required="N" />
        <field name="LegCreditRating" required="N" />
        <field name="LegInstrRegistry" required="N" />
        <field name="LegCountryOfIssue" required="N" />
        <field name="LegStateOrProvinceOfIssue" required="N" />
        <field name="LegLocaleOfIssue" required="N" />
        <field name="LegRedemptionDate" required="N" />
        <field name="LegStrikePrice" required="N" />
        <field name="LegStrikeCurrency" required="N" />
        <field name="LegOptAttribute" required="N" />
        <field name="LegContractMultiplier" required="N" />
        <field name="LegContractMultiplierUnit" required="N" />
        <field name="LegFlowScheduleType" required="N" />
        <field name="LegUnitOfMeasure" required="N" />
        <field name="LegUnitOfMeasureQty" required="N" />
        <field name="LegPriceUnitOfMeasure" required="N" />
        <field name="LegPriceUnitOfMeasureQty" required="N" />
        <field name="LegTimeUnit" required="N" />
        <field name="LegExerciseStyle" required="N" />
        <field name="LegPriceQuoteCurrency" required="N" />
        <field name="LegCouponRate" required="N" />
        <field name="LegSecurityExchange" required="N" />
        <field name="LegIssuer" required="N" />
        <field name="EncodedLegIssuerLen" required="N" />
        <field name="EncodedLegIssuer" required="N" />
        <field name="LegSecurityDesc" required="N" />
        <field name="EncodedLegSecurityDescLen" required="N" />
        <field name="EncodedLegSecurityDesc" required="N" />
        <field name="LegRatioQty" required="N" />
        <field name="LegSide" required="N" />
        <field name="LegCurrency" required="N" />
        <field name="LegPool" required="N" />
        <field name="LegDatedDate" required="N" />
        <field name="LegContractSettlMonth" required="N" />
        <field name="LegInterestAccrualDate" required="N" />
        <field name="LegPutOrCall" required="N" />
        <field name="LegOptionRatio" required="N" />
        <field name="LegPrice" required="N" />
        <field name="LegOrderQty" required="N" />
        <field name="LegQty" required="N" />
        <field name="LegSwapType" required="N" />
        <group name="NoLegStipulations" required="N">
          <field name="LegStipulationType" required="N" />
          <field name="LegStipulationValue" required="N" />
        </group>
        <field name="LegAllocID" required="N" />
        <group name="NoLegAllocs" required="N">
          <field name="LegAllocAccount" required="N" />
          <field name="LegIndividualAllocID" required="N" />
          <group name="NoNested2PartyIDs" required="N">
            <field name="Nested2PartyID" required="N" />
            <field name="Nested2PartyIDSource" required="N" />
            <field name="Nested2PartyRole" required="N" />
            <group name="NoNested2PartySubIDs" required="N">
              <field name="Nested2PartySubID" required="N" />
              <field name="Nested2PartySubIDType" required="N" />
            </group>
          </group>
          <field name="LegAllocQty" required="N" />
          <field name="LegAllocAcctIDSource" required="N" />
          <field name="LegAllocSettlCurrency" required="N" />
        </group>
        <field name="LegPositionEffect" required="N" />
        <field name="LegCoveredOrUncovered" required="N" />
        <group name="NoNestedPartyIDs" required="N">
          <field name="NestedPartyID" required="N" />
          <field name="NestedPartyIDSource" required="N" />
          <field name="NestedPartyRole" required="N" />
          <field name="NestedPartyRoleQualifier" required="N" />
          <group name="NoNestedPartySubIDs" required="N">
            <field name="NestedPartySubID" required="N" />
            <field name="NestedPartySubIDType" required="N" />
          </group>
        </group>
        <field name="LegRefID" required="N" />
        <field name="LegSettlType" required="N" />
        <field name="LegSettlDate" required="N" />
        <field name="LegSettlCurrency" required="N" />
        <field name="LegVolatility" required="N" />
        <field name="LegDividendYield" required="N" />
        <field name="LegCurrencyRatio" required="N" />
        <field name="LegExecInst" required="N" />
      </group>
      <field name="OrderQty" required="N" />
      <field name="CashOrderQty" required="N" />
      <field name="OrderPercent" required="N" />
      <field name="RoundingDirection" required="N" />
      <field name="RoundingModulus" required="N" />
      <field name="Commission" required="N" />
      <field name="CommType" required="N" />
      <field name="CommCurrency" required="N" />
      <field name="CommRate" required="N" />
      <field name="CommUnitOfMeasure" required="N" />
      <field name="FundRenewWaiv" required="N" />
      <field name="ComplianceText" required="N" />
      <field name="EncodedComplianceTextLen" required="N" />
      <field name="EncodedComplianceText" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="TradeOriginationDate" required="N" />
      <field name="TradeDate" required="N" />
      <field name="AccountType" required="N" />
      <field name="DayBookingInst" required="N" />
      <field name="BookingUnit" required="N" />
      <field name="BookingType" required="N" />
      <field name="PreallocMethod" required="N" />
      <field name="AllocID" required="N" />
      <field name="CashMargin" required="N" />
      <field name="ClearingFeeIndicator" required="N" />
      <field name="QtyType" required="N" />
      <field name="SolicitedFlag" required="N" />
      <field name="OrderCapacity" required="N" />
      <field name="OrderRestrictions" required="N" />
      <field name="CustOrderCapacity" required="N" />
      <field name="ForexReq" required="N" />
      <field name="SettlCurrency" required="N" />
      <field name="PositionEffect" required="N" />
      <field name="CoveredOrUncovered" required="N" />
      <field name="MultiLegRptTypeReq" required="N" />
      <group name="NoAllocs" required="N">
        <field name="AllocAccount" required="N" />
        <field name="AllocAcctIDSource" required="N" />
        <field name="AllocSettlCurrency" required="N" />
        <field name="IndividualAllocID" required="N" />
        <group name="NoNested3PartyIDs" required="N">
          <field name="Nested3PartyID" required="N" />
          <field name="Nested3PartyIDSource" required="N" />
          <field name="Nested3PartyRole" required="N" />
          <group name="NoNested3PartySubIDs" required="N">
            <field name="Nested3PartySubID" required="N" />
            <field name="Nested3PartySubIDType" required="N" />
          </group>
        </group>
        <field name="AllocQty" required="N" />
      </group>
      <field name="MultilegModel" required="N" />
      <field name="MultilegPriceMethod" required="N" />
      <field name="SwapPoints" required="N" />
      <field name="RiskFreeRate" required="N" />
      <field name="ExDestinationType" required="N" />
      <field name="PreTradeAnonymity" required="N" />
      <field name="TradePublishIndicator" required="N" />
      <field name="OrderOrigination" required="N" />
      <field name="ClearingAccountType" required="N" />
      <field name="SelfMatchPreventionID" required="N" />
      <field name="SelfMatchPreventionInstruction" required="N" />
      <field name="ShortMarkingExemptIndicator" required="N" />
      <field name="AuctionType" required="N" />
      <field name="AuctionInstruction" required="N" />
      <field name="AuctionAllocationPct" required="N" />
      <group name="NoTargetPartyIDs" required="N">
        <field name="TargetPartyID" required="N" />
        <field name="TargetPartyIDSource" required="N" />
        <field name="TargetPartyRole" required="N" />
        <field name="TargetPartyRoleQualifier" required="N" />
        <group name="NoTargetPartySubIDs" required="N">
          <field name="TargetPartySubID" required="N" />
          <field name="TargetPartySubIDType" required="N" />
        </group>
      </group>
      <group name="NoMatchInst" required="N">
        <field name="MatchInst" required="N" />
        <field name="MatchInstMarketID" required="N" />
        <field name="MatchAttribTagID" required="N" />
        <field name="MatchAttribValue" required="N" />
      </group>
      <group name="NoDisclosureInstructions" required="N">
        <field name="DisclosureType" required="N" />
        <field name="DisclosureInstruction" required="N" />
      </group>
      <group name="NoValueChecks" required="N">
        <field name="ValueCheckType" required="N" />
        <field name="ValueCheckAction" required="N" />
      </group>
      <group name="NoOrderAttributes" required="N">
        <field name="OrderAttributeType" required="N" />
        <field name="OrderAttributeValue" required="N" />
      </group>
      <field name="RefOrderID" required="N" />
      <field name="RefOrderIDSource" required="N" />
      <field name="RefClOrdID" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="Rule80A" required="N" />
      <field name="CustomerOrFirm" required="N" />
      <field name="RoutingInst" required="N" />
      <field name="DisplayIndicator" required="N" />
      <field name="PreventMatch" required="N" />
      <field name="ExtendedExecInst" required="N" />
      <field name="SessionEligibility" required="N" />
    </message>
    <message name="MultilegOrderCancelReplace" msgtype="AC" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="OrigClOrdID" required="N" />
      <field name="OrderID" required="N" />
      <field name="OrigOrdModTime" required="N" />
      <field name="Account" required="N" />
      <field name="AcctIDSource" required="N" />
      <field name="SecondaryClOrdID" required="N" />
      <field name="ClOrdLinkID" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="N" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="N" />
        <field name="PartyRoleQualifier" required="N" />
        <group name="NoPartySubIDs" required="N">
          <field name="PartySubID" required="N" />
          <field name="PartySubIDType" required="N" />
        </group>
      </group>
      <field name="Side" required="N" />
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="Product" required="N" />
      <field name="CFICode" required="N" />
      <field name="SecuritySubType" required="N" />
      <field name="StrikeCurrency" required="N" />
      <field name="CouponPaymentDate" required="N" />
      <field name="IssueDate" required="N" />
      <field name="RepoCollateralSecurityType" required="N" />
      <field name="RepurchaseTerm" required="N" />
      <field name="RepurchaseRate" required="N" />
      <field name="Factor" required="N" />
      <field name="CreditRating" required="N" />
      <field name="InstrRegistry" required="N" />
      <field name="CountryOfIssue" required="N" />
      <field name="StateOrProvinceOfIssue" required="N" />
      <field name="LocaleOfIssue" required="N" />
      <field name="RedemptionDate" required="N" />
      <field name="Pool" required="N" />
      <field name="ContractSettlMonth" required="N" />
      <field name="CPProgram" required="N" />
      <field name="CPRegType" required="N" />
      <field name="DatedDate" required="N" />
      <field name="InterestAccrualDate" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="N" />
        <field name="SecurityAltIDSource" required="N" />
      </group>
      <group name="NoEvents" required="N">
        <field name="EventType" required="N" />
        <field name="EventDate" required="N" />
        <field name="EventTime" required="N" />
        <field name="EventPx" required="N" />
        <field name="EventText" required="N" />
        <field name="EncodedEventTextLen" required="N" />
        <field name="EncodedEventText" required="N" />
      </group>
      <field name="ProductComplex" required="N" />
      <field name="SecurityGroup" required="N" />
      <field name="SecurityStatus" required="N" />
      <field name="MaturityTime" required="N" />
      <field name="SettleOnOpenFlag" required="N" />
      <field name="InstrmtAssignmentMethod" required="N" />
      <field name="RestructuringType" required="N" />
      <field name="Seniority" required="N" />
      <field name="NotionalPercentageOutstanding" required="N" />
      <field name="OriginalNotionalPercentageOutstanding" required="N" />
      <field name="AttachmentPoint" required="N" />
      <field name="DetachmentPoint" required="N" />
      <field name="SwapSubClass" required="N" />
      <field name="SettlRateIndex" required="N" />
      <field name="SettlRateIndexLocation" required="N" />
      <field name="OptionExpirationDesc" required="N" />
      <field name="StrikeMultiplier" required="N" />
      <field name="StrikeValue" required="N" />
      <field name="StrikePriceDeterminationMethod" required="N" />
      <field name="StrikePriceBoundaryMethod" required="N" />
      <field name="StrikePriceBoundaryPrecision" required="N" />
      <field name="UnderlyingPriceDeterminationMethod" required="N" />
      <field name="ContractMultiplierUnit" required="N" />
      <field name="FlowScheduleType" required="N" />
      <field name="MinPriceIncrement" required="N" />
      <field name="MinPriceIncrementAmount" required="N" />
      <field name="UnitOfMeasure" required="N" />
      <field name="UnitOfMeasureQty" required="N" />
      <field name="PriceUnitOfMeasure" required="N" />
      <field name="PriceUnitOfMeasureQty" required="N" />
      <field name="TimeUnit" required="N" />
      <field name="SettlMethod" required="N" />
      <field name="ExerciseStyle" required="N" />
      <field name="OptPayoutType" required="N" />
      <field name="OptPayoutAmount" required="N" />
      <field name="PriceQuoteMethod" required="N" />
      <field name="PriceQuoteCurrency" required="N" />
      <field name="ValuationMethod" required="N" />
      <field name="ListMethod" required="N" />
      <field name="CapPrice" required="N" />
      <field name="FloorPrice" required="N" />
      <field name="FlexibleIndicator" required="N" />
      <field name="FlexProductEligibilityIndicator" required="N" />
      <field name="PositionLimit" required="N" />
      <field name="NTPositionLimit" required="N" />
      <field name="SecurityXMLLen" required="N" />
      <field name="SecurityXML" required="N" />
      <field name="SecurityXMLSchema" required="N" />
      <group name="NoInstrumentParties" required="N">
        <field name="InstrumentPartyID" required="N" />
        <field name="InstrumentPartyIDSource" required="N" />
        <field name="InstrumentPartyRole" required="N" />
        <group name="NoInstrumentPartySubIDs" required="N">
          <field name="InstrumentPartySubID" required="N" />
          <field name="InstrumentPartySubIDType" required="N" />
        </group>
      </group>
      <group name="NoComplexEvents" required="N">
        <field name="ComplexEventType" required="N" />
        <field name="ComplexOptPayoutAmount" required="N" />
        <field name="ComplexEventPrice" required="N" />
        <field name="ComplexEventPriceBoundaryMethod" required="N" />
        <field name="ComplexEventPriceBoundaryPrecision" required="N" />
        <field name="ComplexEventPriceTimeType" required="N" />
        <field name="ComplexEventCondition" required="N" />
        <group name="NoComplexEventDates" required="N">
          <field name="ComplexEventStartDate" required="N" />
          <field name="ComplexEventEndDate" required="N" />
          <group name="NoComplexEventTimes" required="N">
            <field name="ComplexEventStartTime" required="N" />
            <field name="ComplexEventEndTime" required="N" />
          </group>
        </group>
      </group>
      <group name="NoUnderlyings" required="N">
        <field name="UnderlyingSymbol" required="N" />
        <field name="UnderlyingSymbolSfx" required="N" />
        <field name="UnderlyingSecurityID" required="N" />
        <field name="UnderlyingSecurityIDSource" required="N" />
        <group name="NoUnderlyingSecurityAltID" required="N">
          <field name="UnderlyingSecurityAltID" required="N" />
          <field name="UnderlyingSecurityAltIDSource" required="N" />
        </group>
        <field name="UnderlyingProduct" required="N" />
        <field name="UnderlyingCFICode" required="N" />
        <field name="UnderlyingSecurityType" required="N" />
        <field name="UnderlyingSecuritySubType" required="N" />
        <field name="UnderlyingMaturityMonthYear" required="N" />
        <field name="UnderlyingMaturityDate" required="N" />
        <field name="UnderlyingMaturityTime" required="N" />
        <field name="UnderlyingCouponPaymentDate" required="N" />
        <field name="UnderlyingRestructuringType" required="N" />
        <field name="UnderlyingSeniority" required="N" />
        <field name="UnderlyingNotionalPercentageOutstanding" required="N" />
        <field name="UnderlyingOriginalNotionalPercentageOutstanding" required="N" />
        <field name="UnderlyingAttachmentPoint" required="N" />
        <field name="UnderlyingDetachmentPoint" required="N" />
        <field name="UnderlyingIssueDate" required="N" />
        <field name="UnderlyingRepoCollateralSecurityType" required="N" />
        <field name="UnderlyingRepurchaseTerm" required="N" />
        <field name="UnderlyingRepurchaseRate" required="N" />
        <field name="UnderlyingFactor" required="N" />
        <field name="UnderlyingCreditRating" required="N" />
        <field name="UnderlyingInstrRegistry" required="N" />
        <field name="UnderlyingCountryOfIssue" required="N" />
        <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
        <field name="UnderlyingLocaleOfIssue" required="N" />
        <field name="UnderlyingRedemptionDate" required="N" />
        <field name="UnderlyingStrikePrice" required="N" />
        <field name="UnderlyingStrikeCurrency" required="N" />
        <field name="UnderlyingOptAttribute" required="N" />
        <field name="UnderlyingContractMultiplier" required="N" />
        <field name="UnderlyingContractMultiplierUnit" required="N" />
        <field name="UnderlyingFlowScheduleType" required="N" />
        <field name="UnderlyingUnitOfMeasure" required="N" />
        <field name="UnderlyingUnitOfMeasureQty" required="N" />
        <field name="UnderlyingPriceUnitOfMeasure" required="N" />
        <field name="UnderlyingPriceUnitOfMeasureQty" required="N" />
        <field name="UnderlyingTimeUnit" required="N" />
        <field name="UnderlyingExerciseStyle" required="N" />
        <field name="UnderlyingPriceQuoteCurrency" required="N" />
        <field name="UnderlyingCouponRate" required="N" />
        <field name="UnderlyingSecurityExchange" required="N" />
        <field name="UnderlyingIssuer" required="N" />
        <field name="EncodedUnderlyingIssuerLen" required="N" />
        <field name="EncodedUnderlyingIssuer" required="N" />
        <field name="UnderlyingSecurityDesc" required="N" />
        <field name="EncodedUnderlyingSecurityDescLen" required="N" />
        <field name="EncodedUnderlyingSecurityDesc" required="N" />
        <field name="UnderlyingCPProgram" required="N" />
        <field name="UnderlyingCPRegType" required="N" />
        <field name="UnderlyingAllocationPercent" required="N" />
        <field name="UnderlyingCurrency" required="N" />
        <field name="UnderlyingQty" required="N" />
        <field name="UnderlyingSettlementType" required="N" />
        <field name="UnderlyingCashAmount" required="N" />
        <field name="UnderlyingCashType" required="N" />
        <field name="UnderlyingPx" required="N" />
        <field name="UnderlyingDirtyPrice" required="N" />
        <field name="UnderlyingEndPrice" required="N" />
        <field name="UnderlyingStartValue" required="N" />
        <field name="UnderlyingCurrentValue" required="N" />
        <field name="UnderlyingEndValue" required="N" />
        <group name="NoUnderlyingStips" required="N">
          <field name="UnderlyingStipType" required="N" />
          <field name="UnderlyingStipValue" required="N" />
        </group>
        <field name="UnderlyingAdjustedQuantity" required="N" />
        <field name="UnderlyingFXRate" required="N" />
        <field name="UnderlyingFXRateCalc" required="N" />
        <field name="UnderlyingCapValue" required="N" />
        <group name="NoUndlyInstrumentParties" required="N">
          <field name="UnderlyingInstrumentPartyID" required="N" />
          <field name="UnderlyingInstrumentPartyIDSource" required="N" />
          <field name="UnderlyingInstrumentPartyRole" required="N" />
          <group name="NoUndlyInstrumentPartySubIDs" required="N">
            <field name="UnderlyingInstrumentPartySubID" required="N" />
            <field name="UnderlyingInstrumentPartySubIDType" required="N" />
          </group>
        </group>
        <field name="UnderlyingSettlMethod" required="N" />
        <field name="UnderlyingPutOrCall" required="N" />
      </group>
      <field name="TransactTime" required="N" />
      <field name="OrdType" required="Y" />
      <field name="PriceType" required="N" />
      <field name="Price" required="N" />
      <field name="StopPx" required="N" />
      <field name="Currency" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="EffectiveTime" required="N" />
      <field name="ExpireDate" required="N" />
      <field name="ExpireTime" required="N" />
      <field name="GTBookingInst" required="N" />
      <field name="SettlType" required="N" />
      <field name="SettlDate" required="N" />
      <field name="HandlInst" required="N" />
      <field name="ExecInst" required="N" />
      <field name="MinQty" required="N" />
      <field name="MaxFloor" required="N" />
      <field name="MaxShow" required="N" />
      <field name="ExDestination" required="N" />
      <group name="NoTradingSessions" required="N">
        <field name="TradingSessionID" required="N" />
        <field name="TradingSessionSubID" required="N" />
      </group>
      <field name="ProcessCode" required="N" />
      <field name="PrevClosePx" required="N" />
      <field name="LocateReqd" required="N" />
      <field name="ComplianceID" required="N" />
      <field name="IOIID" required="N" />
      <field name="QuoteID" required="N" />
      <field name="PegOffsetValue" required="N" />
      <field name="PegMoveType" required="N" />
      <field name="PegOffsetType" required="N" />
      <field name="PegLimitType" required="N" />
      <field name="PegRoundDirection" required="N" />
      <field name="PegScope" required="N" />
      <field name="PegPriceType" required="N" />
      <field name="PegSecurityIDSource" required="N" />
      <field name="PegSecurityID" required="N" />
      <field name="PegSymbol" required="N" />
      <field name="PegSecurityDesc" required="N" />
      <field name="DiscretionInst" required="N" />
      <field name="DiscretionOffsetValue" required="N" />
      <field name="DiscretionMoveType" required="N" />
      <field name="DiscretionOffsetType" required="N" />
      <field name="DiscretionLimitType" required="N" />
      <field name="DiscretionRoundDirection" required="N" />
      <field name="DiscretionScope" required="N" />
      <field name="RoutingStrategy" required="N" />
      <field name="TargetStrategyParameters" required="N" />
      <field name="ParticipationRate" required="N" />
      <field name="CancellationRights" required="N" />
      <field name="MoneyLaunderingStatus" required="N" />
      <field name="RegistID" required="N" />
      <field name="Designation" required="N" />
      <field name="OrderRequestID" required="N" />
      <field name="MarketSegmentID" required="N" />
      <field name="ExDestinationIDSource" required="N" />
      <field name="MinQtyMethod" required="N" />
      <field name="MatchIncrement" required="N" />
      <field name="MaxPriceLevels" required="N" />
      <field name="PriceProtectionScope" required="N" />
      <field name="ExposureDuration" required="N" />
      <field name="ExposureDurationUnit" required="N" />
      <field name="TradingCapacity" required="N" />
      <field name="ThrottleInst" required="N" />
      <field name="DisplayQty" required="N" />
      <field name="SecondaryDisplayQty" required="N" />
      <field name="InitialDisplayQty" required="N" />
      <field name="CurrentDisplayPrice" required="N" />
      <field name="DisplayWhen" required="N" />
      <field name="DisplayMethod" required="N" />
      <field name="DisplayLowQty" required="N" />
      <field name="DisplayHighQty" required="N" />
      <field name="DisplayMinIncr" required="N" />
      <field name="RefreshQty" required="N" />
      <field name="TriggerType" required="N" />
      <field name="TriggerAction" required="N" />
      <field name="TriggerScope" required="N" />
      <field name="TriggerPrice" required="N" />
      <field name="TriggerSymbol" required="N" />
      <field name="TriggerSecurityID" required="N" />
      <field name="TriggerSecurityIDSource" required="N" />
      <field name="TriggerSecurityDesc" required="N" />
      <field name="TriggerPriceType" required="N" />
      <field name="TriggerPriceTypeScope" required="N" />
      <field name="TriggerPriceDirection" required="N" />
      <field name="TriggerNewPrice" required="N" />
      <field name="TriggerOrderType" required="N" />
      <field name="TriggerNewQty" required="N" />
      <field name="TriggerTradingSessionID" required="N" />
      <field name="TriggerTradingSessionSubID" required="N" />
      <group name="NoStrategyParameters" required="N">
        <field name="StrategyParameterName" required="N" />
        <field name="StrategyParameterType" required="N" />
        <field name="StrategyParameterValue" required="N" />
      </group>
      <group name="NoLegs" required="N">
        <field name="LegSymbol" required="N" />
        <field name="LegSymbolSfx" required="N" />
        <field name="LegSecurityID" required="N" />
        <field name="LegSecurityIDSource" required="N" />
        <group name="NoLegSecurityAltID" required="N">
          <field name="LegSecurityAltID" required="N" />
          <field name="LegSecurityAltIDSource" required="N" />
        </group>
        <field name="LegProduct" required="N" />
        <field name="LegSecurityGroup" required="N" />
        <field name="LegCFICode" required="N" />
        <field name="LegSecurityType" required="N" />
        <field name="LegSecuritySubType" required="N" />
        <field name="LegMaturityMonthYear" required="N" />
        <field name="LegMaturityDate" required="N" />
        <field name="LegMaturityTime" required="N" />
        <field name="LegCouponPaymentDate" required="N" />
        <field name="LegIssueDate" required="N" />
        <field name="LegRepoCollateralSecurityType" required="N" />
        <field name="LegRepurchaseTerm" required="N" />
        <field name="LegRepurchaseRate" required="N" />
        <field name="LegFactor" required="N" />
        <field name="LegCreditRating" required="N" />
        <field name="LegInstrRegistry" required="N" />
        <field name="LegCountryOfIssue" required="N" />
        <field name="LegStateOrProvinceOfIssue" required="N" />
        <field name="LegLocaleOfIssue" required="N" />
        <field name="LegRedemptionDate" required="N" />
        <field name="LegStrikePrice" required="N" />
        <field name="LegStrikeCurrency" required="N" />
        <field name="LegOptAttribute" required="N" />
        <field name="LegContractMultiplier" required="N" />
        <field name="LegContractMultiplierUnit" required="N" />
        <field name="LegFlowScheduleType" required="N" />
        <field name="LegUnitOfMeasure" required="N" />
        <field name="LegUnitOfMeasureQty" required="N" />
        <field name="LegPriceUnitOfMeasure" required="N" />
        <field name="LegPriceUnitOfMeasureQty" required="N" />
        <field name="LegTimeUnit" required="N" />
        <field name="LegExerciseStyle" required="N" />
        <field name="LegPriceQuoteCurrency" required="N" />
        <field name="LegCouponRate" required="N" />
        <field name="LegSecurityExchange" required="N" />
        <field name="LegIssuer" required="N" />
        <field name="EncodedLegIssuerLen" required="N" />
        <field name="EncodedLegIssuer" required="N" />
        <field name="LegSecurityDesc" required="N" />
        <field name="EncodedLegSecurityDescLen" required="N" />
        <field name="EncodedLegSecurityDesc" required="N" />
        <field name="LegRatioQty" required="N" />
        <field name="LegSide" required="N" />
        <field name="LegCurrency" required="N" />
        <field name="LegPool" required="N" />
        <field name="LegDatedDate" required="N" />
        <field name="LegContractSettlMonth" required="N" />
        <field name="LegInterestAccrualDate" required="N" />
        <field name="LegPutOrCall" required="N" />
        <field name="LegOptionRatio" required="N" />
        <field name="LegPrice" required="N" />
        <field name="LegOrderQty" required="N" />
        <field name="LegQty" required="N" />
        <field name="LegSwapType" required="N" />
        <group name="NoLegStipulations" required="N">
          <field name="LegStipulationType" required="N" />
          <field name="LegStipulationValue" required="N" />
        </group>
        <field name="LegAllocID" required="N" />
        <group name="NoLegAllocs" required="N">
          <field name="LegAllocAccount" required="N" />
          <field name="LegIndividualAllocID" required="N" />
          <group name="NoNested2PartyIDs" required="N">
            <field name="Nested2PartyID" required="N" />
            <field name="Nested2PartyIDSource" required="N" />
            <field name="Nested2PartyRole" required="N" />
            <group name="NoNested2PartySubIDs" required="N">
              <field name="Nested2PartySubID" required="N" />
              <field name="Nested2PartySubIDType" required="N" />
            </group>
          </group>
          <field name="LegAllocQty" required="N" />
          <field name="LegAllocAcctIDSource" required="N" />
          <field name="LegAllocSettlCurrency" required="N" />
        </group>
        <field name="LegPositionEffect" required="N" />
        <field name="LegCoveredOrUncovered" required="N" />
        <group name="NoNestedPartyIDs" required="N">
          <field name="NestedPartyID" required="N" />
          <field name="NestedPartyIDSource" required="N" />
          <field name="NestedPartyRole" required="N" />
          <field name="NestedPartyRoleQualifier" required="N" />
          <group name="NoNestedPartySubIDs" required="N">
            <field name="NestedPartySubID" required="N" />
            <field name="NestedPartySubIDType" required="N" />
          </group>
        </group>
        <field name="LegRefID" required="N" />
        <field name="LegSettlType" required="N" />
        <field name="LegSettlDate" required="N" />
        <field name="LegSettlCurrency" required="N" />
        <field name="LegVolatility" required="N" />
        <field name="LegDividendYield" required="N" />
        <field name="LegCurrencyRatio" required="N" />
        <field name="LegExecInst" required="N" />
      </group>
      <field name="OrderQty" required="N" />
      <field name="CashOrderQty" required="N" />
      <field name="OrderPercent" required="N" />
      <field name="RoundingDirection" required="N" />
      <field name="RoundingModulus" required="N" />
      <field name="Commission" required="N" />
      <field name="CommType" required="N" />
      <field name="CommCurrency" required="N" />
      <field name="CommRate" required="N" />
      <field name="CommUnitOfMeasure" required="N" />
      <field name="FundRenewWaiv" required="N" />
      <field name="ComplianceText" required="N" />
      <field name="EncodedComplianceTextLen" required="N" />
      <field name="EncodedComplianceText" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="TradeOriginationDate" required="N" />
      <field name="TradeDate" required="N" />
      <field name="AccountType" required="N" />
      <field name="DayBookingInst" required="N" />
      <field name="BookingUnit" required="N" />
      <field name="BookingType" required="N" />
      <field name="PreallocMethod" required="N" />
      <field name="AllocID" required="N" />
      <field name="CashMargin" required="N" />
      <field name="ClearingFeeIndicator" required="N" />
      <field name="QtyType" required="N" />
      <field name="SolicitedFlag" required="N" />
      <field name="OrderCapacity" required="N" />
      <field name="OrderRestrictions" required="N" />
      <field name="CustOrderCapacity" required="N" />
      <field name="ForexReq" required="N" />
      <field name="SettlCurrency" required="N" />
      <field name="PositionEffect" required="N" />
      <field name="CoveredOrUncovered" required="N" />
      <field name="MultiLegRptTypeReq" required="N" />
      <group name="NoAllocs" required="N">
        <field name="AllocAccount" required="N" />
        <field name="AllocAcctIDSource" required="N" />
        <field name="AllocSettlCurrency" required="N" />
        <field name="IndividualAllocID" required="N" />
        <group name="NoNested3PartyIDs" required="N">
          <field name="Nested3PartyID" required="N" />
          <field name="Nested3PartyIDSource" required="N" />
          <field name="Nested3PartyRole" required="N" />
          <group name="NoNested3PartySubIDs" required="N">
            <field name="Nested3PartySubID" required="N" />
            <field name="Nested3PartySubIDType" required="N" />
          </group>
        </group>
        <field name="AllocQty" required="N" />
      </group>
      <field name="MultilegModel" required="N" />
      <field name="MultilegPriceMethod" required="N" />
      <field name="SwapPoints" required="N" />
      <field name="RiskFreeRate" required="N" />
      <field name="ExDestinationType" required="N" />
      <field name="PreTradeAnonymity" required="N" />
      <field name="TradePublishIndicator" required="N" />
      <field name="OrderOrigination" required="N" />
      <field name="ClearingAccountType" required="N" />
      <field name="SelfMatchPreventionID" required="N" />
      <field name="SelfMatchPreventionInstruction" required="N" />
      <field name="ShortMarkingExemptIndicator" required="N" />
      <field name="AuctionType" required="N" />
      <field name="AuctionInstruction" required="N" />
      <field name="AuctionAllocationPct" required="N" />
      <group name="NoTargetPartyIDs" required="N">
        <field name="TargetPartyID" required="N" />
        <field name="TargetPartyIDSource" required="N" />
        <field name="TargetPartyRole" required="N" />
        <field name="TargetPartyRoleQualifier" required="N" />
        <group name="NoTargetPartySubIDs" required="N">
          <field name="TargetPartySubID" required="N" />
          <field name="TargetPartySubIDType" required="N" />
        </group>
      </group>
      <group name="NoMatchInst" required="N">
        <field name="MatchInst" required="N" />
        <field name="MatchInstMarketID" required="N" />
        <field name="MatchAttribTagID" required="N" />
        <field name="MatchAttribValue" required="N" />
      </group>
      <group name="NoDisclosureInstructions" required="N">
        <field name="DisclosureType" required="N" />
        <field name="DisclosureInstruction" required="N" />
      </group>
      <group name="NoValueChecks" required="N">
        <field name="ValueCheckType" required="N" />
        <field name="ValueCheckAction" required="N" />
      </group>
      <group name="NoOrderAttributes" required="N">
        <field name="OrderAttributeType" required="N" />
        <field name="OrderAttributeValue" required="N" />
      </group>
      <field name="OwnerType" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="Rule80A" required="N" />
      <field name="CustomerOrFirm" required="N" />
      <field name="RoutingInst" required="N" />
      <field name="DisplayIndicator" required="N" />
      <field name="PreventMatch" required="N" />
      <field name="ExtendedExecInst" required="N" />
      <field name="SessionEligibility" required="N" />
    </message>
    <message name="NewOrderCross" msgtype="s" msgcat="app">
      <field name="CrossID" required="N" />
      <field name="CrossType" required="N" />
      <field name="CrossPrioritization" required="N" />
      <group name="NoSides" required="Y">
        <field name="Side" required="Y" />
        <field name="ShortMarkingExemptIndicator" required="N" />
        <field name="OrigClOrdID" required="N" />
        <field name="ClOrdID" required="Y" />
        <field name="SecondaryClOrdID" required="N" />
        <field name="ClOrdLinkID" required="N" />
        <field name="OrigOrdModTime" required="N" />
        <group name="NoPartyIDs" required="N">
          <field name="PartyID" required="N" />
          <field name="PartyIDSource" required="N" />
          <field name="PartyRole" required="N" />
          <field name="PartyRoleQualifier" required="N" />
          <group name="NoPartySubIDs" required="N">
            <field name="PartySubID" required="N" />
            <field name="PartySubIDType" required="N" />
          </group>
        </group>
        <field name="TradeOriginationDate" required="N" />
        <field name="TradeDate" required="N" />
        <field name="Account" required="N" />
        <field name="AcctIDSource" required="N" />
        <field name="AccountType" required="N" />
        <field name="DayBookingInst" required="N" />
        <field name="BookingUnit" required="N" />
        <field name="PreallocMethod" required="N" />
        <field name="AllocID" required="N" />
        <group name="NoAllocs" required="N">
          <field name="AllocAccount" required="N" />
          <field name="AllocAcctIDSource" required="N" />
          <field name="AllocSettlCurrency" required="N" />
          <field name="IndividualAllocID" required="N" />
          <group name="NoNestedPartyIDs" required="N">
            <field name="NestedPartyID" required="N" />
            <field name="NestedPartyIDSource" required="N" />
            <field name="NestedPartyRole" required="N" />
            <field name="NestedPartyRoleQualifier" required="N" />
            <group name="NoNestedPartySubIDs" required="N">
              <field name="NestedPartySubID" required="N" />
              <field name="NestedPartySubIDType" required="N" />
            </group>
          </group>
          <field name="AllocHandlInst" required="N" />
          <field name="AllocQty" required="N" />
        </group>
        <field name="QtyType" required="N" />
        <field name="OrderQty" required="N" />
        <field name="CashOrderQty" required="N" />
        <field name="OrderPercent" required="N" />
        <field name="RoundingDirection" required="N" />
        <field name="RoundingModulus" required="N" />
        <field name="Commission" required="N" />
        <field name="CommType" required="N" />
        <field name="CommCurrency" required="N" />
        <field name="CommRate" required="N" />
        <field name="CommUnitOfMeasure" required="N" />
        <field name="FundRenewWaiv" required="N" />
        <field name="OrderCapacity" required="N" />
        <field name="OrderRestrictions" required="N" />
        <field name="OrderOrigination" required="N" />
        <field name="OriginatingDeptID" required="N" />
        <field name="ReceivingDeptID" required="N" />
        <field name="RoutingArrangmentIndicator" required="N" />
        <field name="PreTradeAnonymity" required="N" />
        <field name="CustOrderCapacity" required="N" />
        <field name="ForexReq" required="N" />
        <field name="SettlCurrency" required="N" />
        <field name="BookingType" required="N" />
        <field name="Text" required="N" />
        <field name="EncodedTextLen" required="N" />
        <field name="EncodedText" required="N" />
        <field name="ClearingAccountType" required="N" />
        <field name="PositionEffect" required="N" />
        <field name="CoveredOrUncovered" required="N" />
        <field name="CashMargin" required="N" />
        <field name="ClearingFeeIndicator" required="N" />
        <field name="SolicitedFlag" required="N" />
        <field name="SideComplianceID" required="N" />
        <field name="SideTimeInForce" required="N" />
      </group>
      <group name="NoLegs" required="N">
        <field name="LegSymbol" required="N" />
        <field name="LegSymbolSfx" required="N" />
        <field name="LegSecurityID" required="N" />
        <field name="LegSecurityIDSource" required="N" />
        <group name="NoLegSecurityAltID" required="N">
          <field name="LegSecurityAltID" required="N" />
          <field name="LegSecurityAltIDSource" required="N" />
        </group>
        <field name="LegProduct" required="N" />
        <field name="LegSecurityGroup" required="N" />
        <field name="LegCFICode" required="N" />
        <field name="LegSecurityType" required="N" />
        <field name="LegSecuritySubType" required="N" />
        <field name="LegMaturityMonthYear" required="N" />
        <field name="LegMaturityDate" required="N" />
        <field name="LegMaturityTime" required="N" />
        <field name="LegCouponPaymentDate" required="N" />
        <field name="LegIssueDate" required="N" />
        <field name="LegRepoCollateralSecurityType" required="N" />
        <field name="LegRepurchaseTerm" required="N" />
        <field name="LegRepurchaseRate" required="N" />
        <field name="LegFactor" required="N" />
        <field name="LegCreditRating" required="N" />
        <field name="LegInstrRegistry" required="N" />
        <field name="LegCountryOfIssue" required="N" />
        <field name="LegStateOrProvinceOfIssue" required="N" />
        <field name="LegLocaleOfIssue" required="N" />
        <field name="LegRedemptionDate" required="N" />
        <field name="LegStrikePrice" required="N" />
        <field name="LegStrikeCurrency" required="N" />
        <field name="LegOptAttribute" required="N" />
        <field name="LegContractMultiplier" required="N" />
        <field name="LegContractMultiplierUnit" required="N" />
        <field name="LegFlowScheduleType" required="N" />
        <field name="LegUnitOfMeasure" required="N" />
        <field name="LegUnitOfMeasureQty" required="N" />
        <field name="LegPriceUnitOfMeasure" required="N" />
        <field name="LegPriceUnitOfMeasureQty" required="N" />
        <field name="LegTimeUnit" required="N" />
        <field name="LegExerciseStyle" required="N" />
        <field name="LegPriceQuoteCurrency" required="N" />
        <field name="LegCouponRate" required="N" />
        <field name="LegSecurityExchange" required="N" />
        <field name="LegIssuer" required="N" />
        <field name="EncodedLegIssuerLen" required="N" />
        <field name="EncodedLegIssuer" required="N" />
        <field name="LegSecurityDesc" required="N" />
        <field name="EncodedLegSecurityDescLen" required="N" />
        <field name="EncodedLegSecurityDesc" required="N" />
        <field name="LegRatioQty" required="N" />
        <field name="LegSide" required="N" />
        <field name="LegCurrency" required="N" />
        <field name="LegPool" required="N" />
        <field name="LegDatedDate" required="N" />
        <field name="LegContractSettlMonth" required="N" />
        <field name="LegInterestAccrualDate" required="N" />
        <field name="LegPutOrCall" required="N" />
        <field name="LegOptionRatio" required="N" />
        <field name="LegPrice" required="N" />
      </group>
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="Product" required="N" />
      <field name="CFICode" required="N" />
      <field name="SecuritySubType" required="N" />
      <field name="StrikeCurrency" required="N" />
      <field name="CouponPaymentDate" required="N" />
      <field name="IssueDate" required="N" />
      <field name="RepoCollateralSecurityType" required="N" />
      <field name="RepurchaseTerm" required="N" />
      <field name="RepurchaseRate" required="N" />
      <field name="Factor" required="N" />
      <field name="CreditRating" required="N" />
      <field name="InstrRegistry" required="N" />
      <field name="CountryOfIssue" required="N" />
      <field name="StateOrProvinceOfIssue" required="N" />
      <field name="LocaleOfIssue" required="N" />
      <field name="RedemptionDate" required="N" />
      <field name="Pool" required="N" />
      <field name="ContractSettlMonth" required="N" />
      <field name="CPProgram" required="N" />
      <field name="CPRegType" required="N" />
      <field name="DatedDate" required="N" />
      <field name="InterestAccrualDate" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="N" />
        <field name="SecurityAltIDSource" required="N" />
      </group>
      <group name="NoEvents" required="N">
        <field name="EventType" required="N" />
        <field name="EventDate" required="N" />
        <field name="EventTime" required="N" />
        <field name="EventPx" required="N" />
        <field name="EventText" required="N" />
        <field name="EncodedEventTextLen" required="N" />
        <field name="EncodedEventText" required="N" />
      </group>
      <field name="ProductComplex" required="N" />
      <field name="SecurityGroup" required="N" />
      <field name="SecurityStatus" required="N" />
      <field name="MaturityTime" required="N" />
      <field name="SettleOnOpenFlag" required="N" />
      <field name="InstrmtAssignmentMethod" required="N" />
      <field name="RestructuringType" required="N" />
      <field name="Seniority" required="N" />
      <field name="NotionalPercentageOutstanding" required="N" />
      <field name="OriginalNotionalPercentageOutstanding" required="N" />
      <field name="AttachmentPoint" required="N" />
      <field name="DetachmentPoint" required="N" />
      <field name="SwapSubClass" required="N" />
      <field name="SettlRateIndex" required="N" />
      <field name="SettlRateIndexLocation" required="N" />
      <field name="OptionExpirationDesc" required="N" />
      <field name="StrikeMultiplier" required="N" />
      <field name="StrikeValue" required="N" />
      <field name="StrikePriceDeterminationMethod" required="N" />
      <field name="StrikePriceBoundaryMethod" required="N" />
      <field name="StrikePriceBoundaryPrecision" required="N" />
      <field name="UnderlyingPriceDeterminationMethod" required="N" />
      <field name="ContractMultiplierUnit" required="N" />
      <field name="FlowScheduleType" required="N" />
      <field name="MinPriceIncrement" required="N" />
      <field name="MinPriceIncrementAmount" required="N" />
      <field name="UnitOfMeasure" required="N" />
      <field name="UnitOfMeasureQty" required="N" />
      <field name="PriceUnitOfMeasure" required="N" />
      <field name="PriceUnitOfMeasureQty" required="N" />
      <field name="TimeUnit" required="N" />
      <field name="SettlMethod" required="N" />
      <field name="ExerciseStyle" required="N" />
      <field name="OptPayoutType" required="N" />
      <field name="OptPayoutAmount" required="N" />
      <field name="PriceQuoteMethod" required="N" />
      <field name="PriceQuoteCurrency" required="N" />
      <field name="ValuationMethod" required="N" />
      <field name="ListMethod" required="N" />
      <field name="CapPrice" required="N" />
      <field name="FloorPrice" required="N" />
      <field name="FlexibleIndicator" required="N" />
      <field name="FlexProductEligibilityIndicator" required="N" />
      <field name="PositionLimit" required="N" />
      <field name="NTPositionLimit" required="N" />
      <field name="SecurityXMLLen" required="N" />
      <field name="SecurityXML" required="N" />
      <field name="SecurityXMLSchema" required="N" />
      <group name="NoInstrumentParties" required="N">
        <field name="InstrumentPartyID" required="N" />
        <field name="InstrumentPartyIDSource" required="N" />
        <field name="InstrumentPartyRole" required="N" />
        <group name="NoInstrumentPartySubIDs" required="N">
          <field name="InstrumentPartySubID" required="N" />
          <field name="InstrumentPartySubIDType" required="N" />
        </group>
      </group>
      <group name="NoComplexEvents" required="N">
        <field name="ComplexEventType" required="N" />
        <field name="ComplexOptPayoutAmount" required="N" />
        <field name="ComplexEventPrice" required="N" />
        <field name="ComplexEventPriceBoundaryMethod" required="N" />
        <field name="ComplexEventPriceBoundaryPrecision" required="N" />
        <field name="ComplexEventPriceTimeType" required="N" />
        <field name="ComplexEventCondition" required="N" />
        <group name="NoComplexEventDates" required="N">
          <field name="ComplexEventStartDate" required="N" />
          <field name="ComplexEventEndDate" required="N" />
          <group name="NoComplexEventTimes" required="N">
            <field name="ComplexEventStartTime" required="N" />
            <field name="ComplexEventEndTime" required="N" />
          </group>
        </group>
      </group>
      <group name="NoUnderlyings" required="N">
        <field name="UnderlyingSymbol" required="N" />
        <field name="UnderlyingSymbolSfx" required="N" />
        <field name="UnderlyingSecurityID" required="N" />
        <field name="UnderlyingSecurityIDSource" required="N" />
        <group name="NoUnderlyingSecurityAltID" required="N">
          <field name="UnderlyingSecurityAltID" required="N" />
          <field name="UnderlyingSecurityAltIDSource" required="N" />
        </group>
        <field name="UnderlyingProduct" required="N" />
        <field name="UnderlyingCFICode" required="N" />
        <field name="UnderlyingSecurityType" required="N" />
        <field name="UnderlyingSecuritySubType" required="N" />
        <field name="UnderlyingMaturityMonthYear" required="N" />
        <field name="UnderlyingMaturityDate" required="N" />
        <field name="UnderlyingMaturityTime" required="N" />
        <field name="UnderlyingCouponPaymentDate" required="N" />
        <field name="UnderlyingRestructuringType" required="N" />
        <field name="UnderlyingSeniority" required="N" />
        <field name="UnderlyingNotionalPercentageOutstanding" required="N" />
        <field name="UnderlyingOriginalNotionalPercentageOutstanding" required="N" />
        <field name="UnderlyingAttachmentPoint" required="N" />
        <field name="UnderlyingDetachmentPoint" required="N" />
        <field name="UnderlyingIssueDate" required="N" />
        <field name="UnderlyingRepoCollateralSecurityType" required="N" />
        <field name="UnderlyingRepurchaseTerm" required="N" />
        <field name="UnderlyingRepurchaseRate" required="N" />
        <field name="UnderlyingFactor" required="N" />
        <field name="UnderlyingCreditRating" required="N" />
        <field name="UnderlyingInstrRegistry" required="N" />
        <field name="UnderlyingCountryOfIssue" required="N" />
        <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
        <field name="UnderlyingLocaleOfIssue" required="N" />
        <field name="UnderlyingRedemptionDate" required="N" />
        <field name="UnderlyingStrikePrice" required="N" />
        <field name="UnderlyingStrikeCurrency" required="N" />
        <field name="UnderlyingOptAttribute" required="N" />
        <field name="UnderlyingContractMultiplier" required="N" />
        <field name="UnderlyingContractMultiplierUnit" required="N" />
        <field name="UnderlyingFlowScheduleType" required="N" />
        <field name="UnderlyingUnitOfMeasure" required="N" />
        <field name="UnderlyingUnitOfMeasureQty" required="N" />
        <field name="UnderlyingPriceUnitOfMeasure" required="N" />
        <field name="UnderlyingPriceUnitOfMeasureQty" required="N" />
        <field name="UnderlyingTimeUnit" required="N" />
        <field name="UnderlyingExerciseStyle" required="N" />
        <field name="UnderlyingPriceQuoteCurrency" required="N" />
        <field name="UnderlyingCouponRate" required="N" />
        <field name="UnderlyingSecurityExchange" required="N" />
        <field name="UnderlyingIssuer" required="N" />
        <field name="EncodedUnderlyingIssuerLen" required="N" />
        <field name="EncodedUnderlyingIssuer" required="N" />
        <field name="UnderlyingSecurityDesc" required="N" />
        <field name="EncodedUnderlyingSecurityDescLen" required="N" />
        <field name="EncodedUnderlyingSecurityDesc" required="N" />
        <field name="UnderlyingCPProgram" required="N" />
        <field name="UnderlyingCPRegType" required="N" />
        <field name="UnderlyingAllocationPercent" required="N" />
        <field name="UnderlyingCurrency" required="N" />
        <field name="UnderlyingQty" required="N" />
        <field name="UnderlyingSettlementType" required="N" />
        <field name="UnderlyingCashAmount" required="N" />
        <field name="UnderlyingCashType" required="N" />
        <field name="UnderlyingPx" required="N" />
        <field name="UnderlyingDirtyPrice" required="N" />
        <field name="UnderlyingEndPrice" required="N" />
        <field name="UnderlyingStartValue" required="N" />
        <field name="UnderlyingCurrentValue" required="N" />
        <field name="UnderlyingEndValue" required="N" />
        <group name="NoUnderlyingStips" required="N">
          <field name="UnderlyingStipType" required="N" />
          <field name="UnderlyingStipValue" required="N" />
        </group>
        <field name="UnderlyingAdjustedQuantity" required="N" />
        <field name="UnderlyingFXRate" required="N" />
        <field name="UnderlyingFXRateCalc" required="N" />
        <field name="UnderlyingCapValue" required="N" />
        <group name="NoUndlyInstrumentParties" required="N">
          <field name="UnderlyingInstrumentPartyID" required="N" />
          <field name="UnderlyingInstrumentPartyIDSource" required="N" />
          <field name="UnderlyingInstrumentPartyRole" required="N" />
          <group name="NoUndlyInstrumentPartySubIDs" required="N">
            <field name="UnderlyingInstrumentPartySubID" required="N" />
            <field name="UnderlyingInstrumentPartySubIDType" required="N" />
          </group>
        </group>
        <field name="UnderlyingSettlMethod" required="N" />
        <field name="UnderlyingPutOrCall" required="N" />
      </group>
      <field name="TransactTime" required="N" />
      <field name="OrdType" required="Y" />
      <field name="PriceType" required="N" />
      <field name="Price" required="N" />
      <field name="StopPx" required="N" />
      <field name="Currency" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="EffectiveTime" required="N" />
      <field name="ExpireDate" required="N" />
      <field name="ExpireTime" required="N" />
      <field name="GTBookingInst" required="N" />
      <field name="SettlType" required="N" />
      <field name="SettlDate" required="N" />
      <field name="HandlInst" required="N" />
      <field name="ExecInst" required="N" />
      <field name="MinQty" required="N" />
      <field name="MaxFloor" required="N" />
      <field name="MaxShow" required="N" />
      <field name="ExDestination" required="N" />
      <group name="NoTradingSessions" required="N">
        <field name="TradingSessionID" required="N" />
        <field name="TradingSessionSubID" required="N" />
      </group>
      <field name="ProcessCode" required="N" />
      <field name="PrevClosePx" required="N" />
      <field name="LocateReqd" required="N" />
      <field name="ComplianceID" required="N" />
      <field name="IOIID" required="N" />
      <field name="QuoteID" required="N" />
      <field name="PegOffsetValue" required="N" />
      <field name="PegMoveType" required="N" />
      <field name="PegOffsetType" required="N" />
      <field name="PegLimitType" required="N" />
      <field name="PegRoundDirection" required="N" />
      <field name="PegScope" required="N" />
      <field name="PegPriceType" required="N" />
      <field name="PegSecurityIDSource" required="N" />
      <field name="PegSecurityID" required="N" />
      <field name="PegSymbol" required="N" />
      <field name="PegSecurityDesc" required="N" />
      <field name="DiscretionInst" required="N" />
      <field name="DiscretionOffsetValue" required="N" />
      <field name="DiscretionMoveType" required="N" />
      <field name="DiscretionOffsetType" required="N" />
      <field name="DiscretionLimitType" required="N" />
      <field name="DiscretionRoundDirection" required="N" />
      <field name="DiscretionScope" required="N" />
      <field name="RoutingStrategy" required="N" />
      <field name="TargetStrategyParameters" required="N" />
      <field name="ParticipationRate" required="N" />
      <field name="CancellationRights" required="N" />
      <field name="MoneyLaunderingStatus" required="N" />
      <field name="RegistID" required="N" />
      <field name="Designation" required="N" />
      <field name="OrderRequestID" required="N" />
      <field name="MarketSegmentID" required="N" />
      <field name="ExDestinationIDSource" required="N" />
      <field name="MinQtyMethod" required="N" />
      <field name="MatchIncrement" required="N" />
      <field name="MaxPriceLevels" required="N" />
      <field name="PriceProtectionScope" required="N" />
      <field name="ExposureDuration" required="N" />
      <field name="ExposureDurationUnit" required="N" />
      <field name="TradingCapacity" required="N" />
      <field name="ThrottleInst" required="N" />
      <field name="DisplayQty" required="N" />
      <field name="SecondaryDisplayQty" required="N" />
      <field name="InitialDisplayQty" required="N" />
      <field name="CurrentDisplayPrice" required="N" />
      <field name="DisplayWhen" required="N" />
      <field name="DisplayMethod" required="N" />
      <field name="DisplayLowQty" required="N" />
      <field name="DisplayHighQty" required="N" />
      <field name="DisplayMinIncr" required="N" />
      <field name="RefreshQty" required="N" />
      <field name="TriggerType" required="N" />
      <field name="TriggerAction" required="N" />
      <field name="TriggerScope" required="N" />
      <field name="TriggerPrice" required="N" />
      <field name="TriggerSymbol" required="N" />
      <field name="TriggerSecurityID" required="N" />
      <field name="TriggerSecurityIDSource" required="N" />
      <field name="TriggerSecurityDesc" required="N" />
      <field name="TriggerPriceType" required="N" />
      <field name="TriggerPriceTypeScope" required="N" />
      <field name="TriggerPriceDirection" required="N" />
      <field name="TriggerNewPrice" required="N" />
      <field name="TriggerOrderType" required="N" />
      <field name="TriggerNewQty" required="N" />
      <field name="TriggerTradingSessionID" required="N" />
      <field name="TriggerTradingSessionSubID" required="N" />
      <group name="NoStrategyParameters" required="N">
        <field name="StrategyParameterName" required="N" />
        <field name="StrategyParameterType" required="N" />
        <field name="StrategyParameterValue" required="N" />
      </group>
      <group name="NoStipulations" required="N">
        <field name="StipulationType" required="N" />
        <field name="StipulationValue" required="N" />
      </group>
      <field name="Spread" required="N" />
      <field name="BenchmarkCurveCurrency" required="N" />
      <field name="BenchmarkCurveName" required="N" />
      <field name="BenchmarkCurvePoint" required="N" />
      <field name="BenchmarkPrice" required="N" />
      <field name="BenchmarkPriceType" required="N" />
      <field name="BenchmarkSecurityID" required="N" />
      <field name="BenchmarkSecurityIDSource" required="N" />
      <field name="YieldType" required="N" />
      <field name="Yield" required="N" />
      <field name="YieldCalcDate" required="N" />
      <field name="YieldRedemptionDate" required="N" />
      <field name="YieldRedemptionPrice" required="N" />
      <field name="YieldRedemptionPriceType" required="N" />
      <field name="TransBkdTime" required="N" />
      <group name="NoRootPartyIDs" required="N">
        <field name="RootPartyID" required="N" />
        <field name="RootPartyIDSource" required="N" />
        <field name="RootPartyRole" required="N" />
        <group name="NoRootPartySubIDs" required="N">
          <field name="RootPartySubID" required="N" />
          <field name="RootPartySubIDType" required="N" />
        </group>
      </group>
      <field name="SessionEligibility" required="N" />
    </message>
    <message name="OrderCancelRequest" msgtype="F" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="Account" required="N" />
      <field name="AcctIDSource" required="N" />
      <field name="SecondaryClOrdID" required="N" />
      <field name="ClOrdLinkID" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="N" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="N" />
        <field name="PartyRoleQualifier" required="N" />
        <group name="NoPartySubIDs" required="N">
          <field name="PartySubID" required="N" />
          <field name="PartySubIDType" required="N" />
        </group>
      </group>
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="Product" required="N" />
      <field name="CFICode" required="N" />
      <field name="SecuritySubType" required="N" />
      <field name="StrikeCurrency" required="N" />
      <field name="CouponPaymentDate" required="N" />
      <field name="IssueDate" required="N" />
      <field name="RepoCollateralSecurityType" required="N" />
      <field name="RepurchaseTerm" required="N" />
      <field name="RepurchaseRate" required="N" />
      <field name="Factor" required="N" />
      <field name="CreditRating" required="N" />
      <field name="InstrRegistry" required="N" />
      <field name="CountryOfIssue" required="N" />
      <field name="StateOrProvinceOfIssue" required="N" />
      <field name="LocaleOfIssue" required="N" />
      <field name="RedemptionDate" required="N" />
      <field name="Pool" required="N" />
      <field name="ContractSettlMonth" required="N" />
      <field name="CPProgram" required="N" />
      <field name="CPRegType" required="N" />
      <field name="DatedDate" required="N" />
      <field name="InterestAccrualDate" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="N" />
        <field name="SecurityAltIDSource" required="N" />
      </group>
      <group name="NoEvents" required="N">
        <field name="EventType" required="N" />
        <field name="EventDate" required="N" />
        <field name="EventTime" required="N" />
        <field name="EventPx" required="N" />
        <field name="EventText" required="N" />
        <field name="EncodedEventTextLen" required="N" />
        <field name="EncodedEventText" required="N" />
      </group>
      <field name="ProductComplex" required="N" />
      <field name="SecurityGroup" required="N" />
      <field name="SecurityStatus" required="N" />
      <field name="MaturityTime" required="N" />
      <field name="SettleOnOpenFlag" required="N" />
      <field name="InstrmtAssignmentMethod" required="N" />
      <field name="RestructuringType" required="N" />
      <field name="Seniority" required="N" />
      <field name="NotionalPercentageOutstanding" required="N" />
      <field name="OriginalNotionalPercentageOutstanding" required="N" />
      <field name="AttachmentPoint" required="N" />
      <field name="DetachmentPoint" required="N" />
      <field name="SwapSubClass" required="N" />
      <field name="SettlRateIndex" required="N" />
      <field name="SettlRateIndexLocation" required="N" />
      <field name="OptionExpirationDesc" required="N" />
      <field name="StrikeMultiplier" required="N" />
      <field name="StrikeValue" required="N" />
      <field name="StrikePriceDeterminationMethod" required="N" />
      <field name="StrikePriceBoundaryMethod" required="N" />
      <field name="StrikePriceBoundaryPrecision" required="N" />
      <field name="UnderlyingPriceDeterminationMethod" required="N" />
      <field name="ContractMultiplierUnit" required="N" />
      <field name="FlowScheduleType" required="N" />
      <field name="MinPriceIncrement" required="N" />
      <field name="MinPriceIncrementAmount" required="N" />
      <field name="UnitOfMeasure" required="N" />
      <field name="UnitOfMeasureQty" required="N" />
      <field name="PriceUnitOfMeasure" required="N" />
      <field name="PriceUnitOfMeasureQty" required="N" />
      <field name="TimeUnit" required="N" />
      <field name="SettlMethod" required="N" />
      <field name="ExerciseStyle" required="N" />
      <field name="OptPayoutType" required="N" />
      <field name="OptPayoutAmount" required="N" />
      <field name="PriceQuoteMethod" required="N" />
      <field name="PriceQuoteCurrency" required="N" />
      <field name="ValuationMethod" required="N" />
      <field name="ListMethod" required="N" />
      <field name="CapPrice" required="N" />
      <field name="FloorPrice" required="N" />
      <field name="FlexibleIndicator" required="N" />
      <field name="FlexProductEligibilityIndicator" required="N" />
      <field name="PositionLimit" required="N" />
      <field name="NTPositionLimit" required="N" />
      <field name="SecurityXMLLen" required="N" />
      <field name="SecurityXML" required="N" />
      <field name="SecurityXMLSchema" required="N" />
      <group name="NoInstrumentParties" required="N">
        <field name="InstrumentPartyID" required="N" />
        <field name="InstrumentPartyIDSource" required="N" />
        <field name="InstrumentPartyRole" required="N" />
        <group name="NoInstrumentPartySubIDs" required="N">
          <field name="InstrumentPartySubID" required="N" />
          <field name="InstrumentPartySubIDType" required="N" />
        </group>
      </group>
      <group name="NoComplexEvents" required="N">
        <field name="ComplexEventType" required="N" />
        <field name="ComplexOptPayoutAmount" required="N" />
        <field name="ComplexEventPrice" required="N" />
        <field name="ComplexEventPriceBoundaryMethod" required="N" />
        <field name="ComplexEventPriceBoundaryPrecision" required="N" />
        <field name="ComplexEventPriceTimeType" required="N" />
        <field name="ComplexEventCondition" required="N" />
        <group name="NoComplexEventDates" required="N">
          <field name="ComplexEventStartDate" required="N" />
          <field name="ComplexEventEndDate" required="N" />
          <group name="NoComplexEventTimes" required="N">
            <field name="ComplexEventStartTime" required="N" />
            <field name="ComplexEventEndTime" required="N" />
          </group>
        </group>
      </group>
      <field name="AgreementDesc" required="N" />
      <field name="AgreementID" required="N" />
      <field name="AgreementDate" required="N" />
      <field name="AgreementCurrency" required="N" />
      <field name="TerminationType" required="N" />
      <field name="StartDate" required="N" />
      <field name="EndDate" required="N" />
      <field name="DeliveryType" required="N" />
      <field name="MarginRatio" required="N" />
      <field name="DocumentationText" required="N" />
      <field name="EncodedDocumentationTextLen" required="N" />
      <field name="EncodedDocumentationText" required="N" />
      <group name="NoUnderlyings" required="N">
        <field name="UnderlyingSymbol" required="N" />
        <field name="UnderlyingSymbolSfx" required="N" />
        <field name="UnderlyingSecurityID" required="N" />
        <field name="UnderlyingSecurityIDSource" required="N" />
        <group name="NoUnderlyingSecurityAltID" required="N">
          <field name="UnderlyingSecurityAltID" required="N" />
          <field name="UnderlyingSecurityAltIDSource" required="N" />
        </group>
        <field name="UnderlyingProduct" required="N" />
        <field name="UnderlyingCFICode" required="N" />
        <field name="UnderlyingSecurityType" required="N" />
        <field name="UnderlyingSecuritySubType" required="N" />
        <field name="UnderlyingMaturityMonthYear" required="N" />
        <field name="UnderlyingMaturityDate" required="N" />
        <field name="UnderlyingMaturityTime" required="N" />
        <field name="UnderlyingCouponPaymentDate" required="N" />
        <field name="UnderlyingRestructuringType" required="N" />
        <field name="UnderlyingSeniority" required="N" />
        <field name="UnderlyingNotionalPercentageOutstanding" required="N" />
        <field name="UnderlyingOriginalNotionalPercentageOutstanding" required="N" />
        <field name="UnderlyingAttachmentPoint" required="N" />
        <field name="UnderlyingDetachmentPoint" required="N" />
        <field name="UnderlyingIssueDate" required="N" />
        <field name="UnderlyingRepoCollateralSecurityType" required="N" />
        <field name="UnderlyingRepurchaseTerm" required="N" />
        <field name="UnderlyingRepurchaseRate" required="N" />
        <field name="UnderlyingFactor" required="N" />
        <field name="UnderlyingCreditRating" required="N" />
        <field name="UnderlyingInstrRegistry" required="N" />
        <field name="UnderlyingCountryOfIssue" required="N" />
        <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
        <field name="UnderlyingLocaleOfIssue" required="N" />
        <field name="UnderlyingRedemptionDate" required="N" />
        <field name="UnderlyingStrikePrice" required="N" />
        <field name="UnderlyingStrikeCurrency" required="N" />
        <field name="UnderlyingOptAttribute" required="N" />
        <field name="UnderlyingContractMultiplier" required="N" />
        <field name="UnderlyingContractMultiplierUnit" required="N" />
        <field name="UnderlyingFlowScheduleType" required="N" />
        <field name="UnderlyingUnitOfMeasure" required="N" />
        <field name="UnderlyingUnitOfMeasureQty" required="N" />
        <field name="UnderlyingPriceUnitOfMeasure" required="N" />
        <field name="UnderlyingPriceUnitOfMeasureQty" required="N" />
        <field name="UnderlyingTimeUnit" required="N" />
        <field name="UnderlyingExerciseStyle" required="N" />
        <field name="UnderlyingPriceQuoteCurrency" required="N" />
        <field name="UnderlyingCouponRate" required="N" />
        <field name="UnderlyingSecurityExchange" required="N" />
        <field name="UnderlyingIssuer" required="N" />
        <field name="EncodedUnderlyingIssuerLen" required="N" />
        <field name="EncodedUnderlyingIssuer" required="N" />
        <field name="UnderlyingSecurityDesc" required="N" />
        <field name="EncodedUnderlyingSecurityDescLen" required="N" />
        <field name="EncodedUnderlyingSecurityDesc" required="N" />
        <field name="UnderlyingCPProgram" required="N" />
        <field name="UnderlyingCPRegType" required="N" />
        <field name="UnderlyingAllocationPercent" required="N" />
        <field name="UnderlyingCurrency" required="N" />
        <field name="UnderlyingQty" required="N" />
        <field name="UnderlyingSettlementType" required="N" />
        <field name="UnderlyingCashAmount" required="N" />
        <field name="UnderlyingCashType" required="N" />
        <field name="UnderlyingPx" required="N" />
        <field name="UnderlyingDirtyPrice" required="N" />
        <field name="UnderlyingEndPrice" required="N" />
        <field name="UnderlyingStartValue" required="N" />
        <field name="UnderlyingCurrentValue" required="N" />
        <field name="UnderlyingEndValue" required="N" />
        <group name="NoUnderlyingStips" required="N">
          <field name="UnderlyingStipType" required="N" />
          <field name="UnderlyingStipValue" required="N" />
        </group>
        <field name="UnderlyingAdjustedQuantity" required="N" />
        <field name="UnderlyingFXRate" required="N" />
        <field name="UnderlyingFXRateCalc" required="N" />
        <field name="UnderlyingCapValue" required="N" />
        <group name="NoUndlyInstrumentParties" required="N">
          <field name="UnderlyingInstrumentPartyID" required="N" />
          <field name="UnderlyingInstrumentPartyIDSource" required="N" />
          <field name="UnderlyingInstrumentPartyRole" required="N" />
          <group name="NoUndlyInstrumentPartySubIDs" required="N">
            <field name="UnderlyingInstrumentPartySubID" required="N" />
            <field name="UnderlyingInstrumentPartySubIDType" required="N" />
          </group>
        </group>
        <field name="UnderlyingSettlMethod" required="N" />
        <field name="UnderlyingPutOrCall" required="N" />
      </group>
      <field name="Side" required="N" />
      <field name="OrigClOrdID" required="N" />
      <field name="OrderID" required="N" />
      <field name="ListID" required="N" />
      <field name="TransactTime" required="N" />
      <field name="OrderQty" required="N" />
      <field name="CashOrderQty" required="N" />
      <field name="OrderPercent" required="N" />
      <field name="RoundingDirection" required="N" />
      <field name="RoundingModulus" required="N" />
      <field name="ComplianceID" required="N" />
      <field name="ComplianceText" required="N" />
      <field name="EncodedComplianceTextLen" required="N" />
      <field name="EncodedComplianceText" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="OrigOrdModTime" required="N" />
      <field name="AccountType" required="N" />
      <field name="OrderRequestID" required="N" />
      <field name="MarketSegmentID" required="N" />
      <field name="ExDestination" required="N" />
      <field name="ExDestinationIDSource" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="Rule80A" required="N" />
      <field name="PositionEffect" required="N" />
      <field name="CustomerOrFirm" required="N" />
    </message>
    <message name="OrderStatusRequest" msgtype="H" msgcat="app">
      <field name="ClOrdID" required="N" />
      <field name="OrderID" required="N" />
      <field name="Account" required="N" />
      <field name="AcctIDSource" required="N" />
      <field name="SecondaryClOrdID" required="N" />
      <field name="ClOrdLinkID" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="N" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="N" />
        <field name="PartyRoleQualifier" required="N" />
        <group name="NoPartySubIDs" required="N">
          <field name="PartySubID" required="N" />
          <field name="PartySubIDType" required="N" />
        </group>
      </group>
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="Product" required="N" />
      <field name="CFICode" required="N" />
      <field name="SecuritySubType" required="N" />
      <field name="StrikeCurrency" required="N" />
      <field name="CouponPaymentDate" required="N" />
      <field name="IssueDate" required="N" />
      <field name="RepoCollateralSecurityType" required="N" />
      <field name="RepurchaseTerm" required="N" />
      <field name="RepurchaseRate" required="N" />
      <field name="Factor" required="N" />
      <field name="CreditRating" required="N" />
      <field name="InstrRegistry" required="N" />
      <field name="CountryOfIssue" required="N" />
      <field name="StateOrProvinceOfIssue" required="N" />
      <field name="LocaleOfIssue" required="N" />
      <field name="RedemptionDate" required="N" />
      <field name="Pool" required="N" />
      <field name="ContractSettlMonth" required="N" />
      <field name="CPProgram" required="N" />
      <field name="CPRegType" required="N" />
      <field name="DatedDate" required="N" />
      <field name="InterestAccrualDate" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="N" />
        <field name="SecurityAltIDSource" required="N" />
      </group>
      <group name="NoEvents" required="N">
        <field name="EventType" required="N" />
        <field name="EventDate" required="N" />
        <field name="EventTime" required="N" />
        <field name="EventPx" required="N" />
        <field name="EventText" required="N" />
        <field name="EncodedEventTextLen" required="N" />
        <field name="EncodedEventText" required="N" />
      </group>
      <field name="ProductComplex" required="N" />
      <field name="SecurityGroup" required="N" />
      <field name="SecurityStatus" required="N" />
      <field name="MaturityTime" required="N" />
      <field name="SettleOnOpenFlag" required="N" />
      <field name="InstrmtAssignmentMethod" required="N" />
      <field name="RestructuringType" required="N" />
      <field name="Seniority" required="N" />
      <field name="NotionalPercentageOutstanding" required="N" />
      <field name="OriginalNotionalPercentageOutstanding" required="N" />
      <field name="AttachmentPoint" required="N" />
      <field name="DetachmentPoint" required="N" />
      <field name="SwapSubClass" required="N" />
      <field name="SettlRateIndex" required="N" />
      <field name="SettlRateIndexLocation" required="N" />
      <field name="OptionExpirationDesc" required="N" />
      <field name="StrikeMultiplier" required="N" />
      <field name="StrikeValue" required="N" />
      <field name="StrikePriceDeterminationMethod" required="N" />
      <field name="StrikePriceBoundaryMethod" required="N" />
      <field name="StrikePriceBoundaryPrecision" required="N" />
      <field name="UnderlyingPriceDeterminationMethod" required="N" />
      <field name="ContractMultiplierUnit" required="N" />
      <field name="FlowScheduleType" required="N" />
      <field name="MinPriceIncrement" required="N" />
      <field name="MinPriceIncrementAmount" required="N" />
      <field name="UnitOfMeasure" required="N" />
      <field name="UnitOfMeasureQty" required="N" />
      <field name="PriceUnitOfMeasure" required="N" />
      <field name="PriceUnitOfMeasureQty" required="N" />
      <field name="TimeUnit" required="N" />
      <field name="SettlMethod" required="N" />
      <field name="ExerciseStyle" required="N" />
      <field name="OptPayoutType" required="N" />
      <field name="OptPayoutAmount" required="N" />
      <field name="PriceQuoteMethod" required="N" />
      <field name="PriceQuoteCurrency" required="N" />
      <field name="ValuationMethod" required="N" />
      <field name="ListMethod" required="N" />
      <field name="CapPrice" required="N" />
      <field name="FloorPrice" required="N" />
      <field name="FlexibleIndicator" required="N" />
      <field name="FlexProductEligibilityIndicator" required="N" />
      <field name="PositionLimit" required="N" />
      <field name="NTPositionLimit" required="N" />
      <field name="SecurityXMLLen" required="N" />
      <field name="SecurityXML" required="N" />
      <field name="SecurityXMLSchema" required="N" />
      <group name="NoInstrumentParties" required="N">
        <field name="InstrumentPartyID" required="N" />
        <field name="InstrumentPartyIDSource" required="N" />
        <field name="InstrumentPartyRole" required="N" />
        <group name="NoInstrumentPartySubIDs" required="N">
          <field name="InstrumentPartySubID" required="N" />
          <field name="InstrumentPartySubIDType" required="N" />
        </group>
      </group>
      <group name="NoComplexEvents" required="N">
        <field name="ComplexEventType" required="N" />
        <field name="ComplexOptPayoutAmount" required="N" />
        <field name="ComplexEventPrice" required="N" />
        <field name="ComplexEventPriceBoundaryMethod" required="N" />
        <field name="ComplexEventPriceBoundaryPrecision" required="N" />
        <field name="ComplexEventPriceTimeType" required="N" />
        <field name="ComplexEventCondition" required="N" />
        <group name="NoComplexEventDates" required="N">
          <field name="ComplexEventStartDate" required="N" />
          <field name="ComplexEventEndDate" required="N" />
          <group name="NoComplexEventTimes" required="N">
            <field name="ComplexEventStartTime" required="N" />
            <field name="ComplexEventEndTime" required="N" />
          </group>
        </group>
      </group>
      <field name="AgreementDesc" required="N" />
      <field name="AgreementID" required="N" />
      <field name="AgreementDate" required="N" />
      <field name="AgreementCurrency" required="N" />
      <field name="TerminationType" required="N" />
      <field name="StartDate" required="N" />
      <field name="EndDate" required="N" />
      <field name="DeliveryType" required="N" />
      <field name="MarginRatio" required="N" />
      <field name="DocumentationText" required="N" />
      <field name="EncodedDocumentationTextLen" required="N" />
      <field name="EncodedDocumentationText" required="N" />
      <group name="NoUnderlyings" required="N">
        <field name="UnderlyingSymbol" required="N" />
        <field name="UnderlyingSymbolSfx" required="N" />
        <field name="UnderlyingSecurityID" required="N" />
        <field name="UnderlyingSecurityIDSource" required="N" />
        <group name="NoUnderlyingSecurityAltID" required="N">
          <field name="UnderlyingSecurityAltID" required="N" />
          <field name="UnderlyingSecurityAltIDSource" required="N" />
        </group>
        <field name="UnderlyingProduct" required="N" />
        <field name="UnderlyingCFICode" required="N" />
        <field name="UnderlyingSecurityType" required="N" />
        <field name="UnderlyingSecuritySubType" required="N" />
        <field name="UnderlyingMaturityMonthYear" required="N" />
        <field name="UnderlyingMaturityDate" required="N" />
        <field name="UnderlyingMaturityTime" required="N" />
        <field name="UnderlyingCouponPaymentDate" required="N" />
        <field name="UnderlyingRestructuringType" required="N" />
        <field name="UnderlyingSeniority" required="N" />
        <field name="UnderlyingNotionalPercentageOutstanding" required="N" />
        <field name="UnderlyingOriginalNotionalPercentageOutstanding" required="N" />
        <field name="UnderlyingAttachmentPoint" required="N" />
        <field name="UnderlyingDetachmentPoint" required="N" />
        <field name="UnderlyingIssueDate" required="N" />
        <field name="UnderlyingRepoCollateralSecurityType" required="N" />
        <field name="UnderlyingRepurchaseTerm" required="N" />
        <field name="UnderlyingRepurchaseRate" required="N" />
        <field name="UnderlyingFactor" required="N" />
        <field name="UnderlyingCreditRating" required="N" />
        <field name="UnderlyingInstrRegistry" required="N" />
        <field name="UnderlyingCountryOfIssue" required="N" />
        <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
        <field name="UnderlyingLocaleOfIssue" required="N" />
        <field name="UnderlyingRedemptionDate" required="N" />
        <field name="UnderlyingStrikePrice" required="N" />
        <field name="UnderlyingStrikeCurrency" required="N" />
        <field name="UnderlyingOptAttribute" required="N" />
        <field name="UnderlyingContractMultiplier" required="N" />
        <field name="UnderlyingContractMultiplierUnit" required="N" />
        <field name="UnderlyingFlowScheduleType" required="N" />
        <field name="UnderlyingUnitOfMeasure" required="N" />
        <field name="UnderlyingUnitOfMeasureQty" required="N" />
        <field name="UnderlyingPriceUnitOfMeasure" required="N" />
        <field name="UnderlyingPriceUnitOfMeasureQty" required="N" />
        <field name="UnderlyingTimeUnit" required="N" />
        <field name="UnderlyingExerciseStyle" required="N" />
        <field name="UnderlyingPriceQuoteCurrency" required="N" />
        <field name="UnderlyingCouponRate" required="N" />
        <field name="UnderlyingSecurityExchange" required="N" />
        <field name="UnderlyingIssuer" required="N" />
        <field name="EncodedUnderlyingIssuerLen" required="N" />
        <field name="EncodedUnderlyingIssuer" required="N" />
        <field name="UnderlyingSecurityDesc" required="N" />
        <field name="EncodedUnderlyingSecurityDescLen" required="N" />
        <field name="EncodedUnderlyingSecurityDesc" required="N" />
        <field name="UnderlyingCPProgram" required="N" />
        <field name="UnderlyingCPRegType" required="N" />
        <field name="UnderlyingAllocationPercent" required="N" />
        <field name="UnderlyingCurrency" required="N" />
        <field name="UnderlyingQty" required="N" />
        <field name="UnderlyingSettlementType" required="N" />
        <field name="UnderlyingCashAmount" required="N" />
        <field name="UnderlyingCashType" required="N" />
        <field name="UnderlyingPx" required="N" />
        <field name="UnderlyingDirtyPrice" required="N" />
        <field name="UnderlyingEndPrice" required="N" />
        <field name="UnderlyingStartValue" required="N" />
        <field name="UnderlyingCurrentValue" required="N" />
        <field name="UnderlyingEndValue" required="N" />
        <group name="NoUnderlyingStips" required="N">
          <field name="UnderlyingStipType" required="N" />
          <field name="UnderlyingStipValue" required="N" />
        </group>
        <field name="UnderlyingAdjustedQuantity" required="N" />
        <field name="UnderlyingFXRate" required="N" />
        <field name="UnderlyingFXRateCalc" required="N" />
        <field name="UnderlyingCapValue" required="N" />
        <group name="NoUndlyInstrumentParties" required="N">
          <field name="UnderlyingInstrumentPartyID" required="N" />
          <field name="UnderlyingInstrumentPartyIDSource" required="N" />
          <field name="UnderlyingInstrumentPartyRole" required="N" />
          <group name="NoUndlyInstrumentPartySubIDs" required="N">
            <field name="UnderlyingInstrumentPartySubID" required="N" />
            <field name="UnderlyingInstrumentPartySubIDType" required="N" />
          </group>
        </group>
        <field name="UnderlyingSettlMethod" required="N" />
        <field name="UnderlyingPutOrCall" required="N" />
      </group>
      <field name="Side" required="N" />
      <field name="OrdStatusReqID" required="N" />
      <field name="MarketSegmentID" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="Rule80A" required="N" />
      <field name="PositionEffect" required="N" />
      <field name="CustomerOrFirm" required="N" />
    </message>
    <message name="ExecutionReport" msgtype="8" msgcat="app">
      <field name="OrderID" required="Y" />
      <field name="ExecID" required="Y" />
      <field name="ExecType" required="Y" />
      <field name="OrdStatus" required="Y" />
      <field name="Side" required="Y" />
      <field name="LeavesQty" required="Y" />
      <field name="CumQty" required="Y" />
      <field name="AvgPx" required="N" />
      <field name="ClOrdID" required="N" />
      <field name="OrigClOrdID" required="N" />
      <field name="SecondaryOrderID" required="N" />
      <field name="ListID" required="N" />
      <field name="ExecRefID" required="N" />
      <field name="OrdRejReason" required="N" />
      <field name="ExecRestatementReason" required="N" />
      <field name="Account" required="N" />
      <field name="AcctIDSource" required="N" />
      <field name="SecondaryClOrdID" required="N" />
      <field name="ClOrdLinkID" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="N" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="N" />
        <field name="PartyRoleQualifier" required="N" />
        <group name="NoPartySubIDs" required="N">
          <field name="PartySubID" required="N" />
          <field name="PartySubIDType" required="N" />
        </group>
      </group>
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="Product" required="N" />
      <field name="CFICode" required="N" />
      <field name="SecuritySubType" required="N" />
      <field name="StrikeCurrency" required="N" />
      <field name="CouponPaymentDate" required="N" />
      <field name="IssueDate" required="N" />
      <field name="RepoCollateralSecurityType" required="N" />
      <field name="RepurchaseTerm" required="N" />
      <field name="RepurchaseRate" required="N" />
      <field name="Factor" required="N" />
      <field name="CreditRating" required="N" />
      <field name="InstrRegistry" required="N" />
      <field name="CountryOfIssue" required="N" />
      <field name="StateOrProvinceOfIssue" required="N" />
      <field name="LocaleOfIssue" required="N" />
      <field name="RedemptionDate" required="N" />
      <field name="Pool" required="N" />
      <field name="ContractSettlMonth" required="N" />
      <field name="CPProgram" required="N" />
      <field name="CPRegType" required="N" />
      <field name="DatedDate" required="N" />
      <field name="InterestAccrualDate" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="N" />
        <field name="SecurityAltIDSource" required="N" />
      </group>
      <group name="NoEvents" required="N">
        <field name="EventType" required="N" />
        <field name="EventDate" required="N" />
        <field name="EventTime" required="N" />
        <field name="EventPx" required="N" />
        <field name="EventText" required="N" />
        <field name="EncodedEventTextLen" required="N" />
        <field name="EncodedEventText" required="N" />
      </group>
      <field name="ProductComplex" required="N" />
      <field name="SecurityGroup" required="N" />
      <field name="SecurityStatus" required="N" />
      <field name="MaturityTime" required="N" />
      <field name="SettleOnOpenFlag" required="N" />
      <field name="InstrmtAssignmentMethod" required="N" />
      <field name="RestructuringType" required="N" />
      <field name="Seniority" required="N" />
      <field name="NotionalPercentageOutstanding" required="N" />
      <field name="OriginalNotionalPercentageOutstanding" required="N" />
      <field name="AttachmentPoint" required="N" />
      <field name="DetachmentPoint" required="N" />
      <field name="SwapSubClass" required="N" />
      <field name="SettlRateIndex" required="N" />
      <field name="SettlRateIndexLocation" required="N" />
      <field name="OptionExpirationDesc" required="N" />
      <field name="StrikeMultiplier" required="N" />
      <field name="StrikeValue" required="N" />
      <field name="StrikePriceDeterminationMethod" required="N" />
      <field name="StrikePriceBoundaryMethod" required="N" />
      <field name="StrikePriceBoundaryPrecision" required="N" />
      <field name="UnderlyingPriceDeterminationMethod" required="N" />
      <field name="ContractMultiplierUnit" required="N" />
      <field name="FlowScheduleType" required="N" />
      <field name="MinPriceIncrement" required="N" />
      <field name="MinPriceIncrementAmount" required="N" />
      <field name="UnitOfMeasure" required="N" />
      <field name="UnitOfMeasureQty" required="N" />
      <field name="PriceUnitOfMeasure" required="N" />
      <field name="PriceUnitOfMeasureQty" required="N" />
      <field name="TimeUnit" required="N" />
      <field name="SettlMethod" required="N" />
      <field name="ExerciseStyle" required="N" />
      <field name="OptPayoutType" required="N" />
      <field name="OptPayoutAmount" required="N" />
      <field name="PriceQuoteMethod" required="N" />
      <field name="PriceQuoteCurrency" required="N" />
      <field name="ValuationMethod" required="N" />
      <field name="ListMethod" required="N" />
      <field name="CapPrice" required="N" />
      <field name="FloorPrice" required="N" />
      <field name="FlexibleIndicator" required="N" />
      <field name="FlexProductEligibilityIndicator" required="N" />
      <field name="PositionLimit" required="N" />
      <field name="NTPositionLimit" required="N" />
      <field name="SecurityXMLLen" required="N" />
      <field name="SecurityXML" required="N" />
      <field name="SecurityXMLSchema" required="N" />
      <group name="NoInstrumentParties" required="N">
        <field name="InstrumentPartyID" required="N" />
        <field name="InstrumentPartyIDSource" required="N" />
        <field name="InstrumentPartyRole" required="N" />
        <group name="NoInstrumentPartySubIDs" required="N">
          <field name="InstrumentPartySubID" required="N" />
          <field name="InstrumentPartySubIDType" required="N" />
        </group>
      </group>
      <group name="NoComplexEvents" required="N">
        <field name="ComplexEventType" required="N" />
        <field name="ComplexOptPayoutAmount" required="N" />
        <field name="ComplexEventPrice" required="N" />
        <field name="ComplexEventPriceBoundaryMethod" required="N" />
        <field name="ComplexEventPriceBoundaryPrecision" required="N" />
        <field name="ComplexEventPriceTimeType" required="N" />
        <field name="ComplexEventCondition" required="N" />
        <group name="NoComplexEventDates" required="N">
          <field name="ComplexEventStartDate" required="N" />
          <field name="ComplexEventEndDate" required="N" />
          <group name="NoComplexEventTimes" required="N">
            <field name="ComplexEventStartTime" required="N" />
            <field name="ComplexEventEndTime" required="N" />
          </group>
        </group>
      </group>
      <field name="AgreementDesc" required="N" />
      <field name="AgreementID" required="N" />
      <field name="AgreementDate" required="N" />
      <field name="AgreementCurrency" required="N" />
      <field name="TerminationType" required="N" />
      <field name="StartDate" required="N" />
      <field name="EndDate" required="N" />
      <field name="DeliveryType" required="N" />
      <field name="MarginRatio" required="N" />
      <field name="DocumentationText" required="N" />
      <field name="EncodedDocumentationTextLen" required="N" />
      <field name="EncodedDocumentationText" required="N" />
      <group name="NoUnderlyings" required="N">
        <field name="UnderlyingSymbol" required="N" />
        <field name="UnderlyingSymbolSfx" required="N" />
        <field name="UnderlyingSecurityID" required="N" />
        <field name="UnderlyingSecurityIDSource" required="N" />
        <group name="NoUnderlyingSecurityAltID" required="N">
          <field name="UnderlyingSecurityAltID" required="N" />
          <field name="UnderlyingSecurityAltIDSource" required="N" />
        </group>
        <field name="UnderlyingProduct" required="N" />
        <field name="UnderlyingCFICode" required="N" />
        <field name="UnderlyingSecurityType" required="N" />
        <field name="UnderlyingSecuritySubType" required="N" />
        <field name="UnderlyingMaturityMonthYear" required="N" />
        <field name="UnderlyingMaturityDate" required="N" />
        <field name="UnderlyingMaturityTime" required="N" />
        <field name="UnderlyingCouponPaymentDate" required="N" />
        <field name="UnderlyingRestructuringType" required="N" />
        <field name="UnderlyingSeniority" required="N" />
        <field name="UnderlyingNotionalPercentageOutstanding" required="N" />
        <field name="UnderlyingOriginalNotionalPercentageOutstanding" required="N" />
        <field name="UnderlyingAttachmentPoint" required="N" />
        <field name="UnderlyingDetachmentPoint" required="N" />
        <field name="UnderlyingIssueDate" required="N" />
        <field name="UnderlyingRepoCollateralSecurityType" required="N" />
        <field name="UnderlyingRepurchaseTerm" required="N" />
        <field name="UnderlyingRepurchaseRate" required="N" />
        <field name="UnderlyingFactor" required="N" />
        <field name="UnderlyingCreditRating" required="N" />
        <field name="UnderlyingInstrRegistry" required="N" />
        <field name="UnderlyingCountryOfIssue" required="N" />
        <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
        <field name="UnderlyingLocaleOfIssue" required="N" />
        <field name="UnderlyingRedemptionDate" required="N" />
        <field name="UnderlyingStrikePrice" required="N" />
        <field name="UnderlyingStrikeCurrency" required="N" />
        <field name="UnderlyingOptAttribute" required="N" />
        <field name="UnderlyingContractMultiplier" required="N" />
        <field name="UnderlyingContractMultiplierUnit" required="N" />
        <field name="UnderlyingFlowScheduleType" required="N" />
        <field name="UnderlyingUnitOfMeasure" required="N" />
        <field name="UnderlyingUnitOfMeasureQty" required="N" />
        <field name="UnderlyingPriceUnitOfMeasure" required="N" />
        <field name="UnderlyingPriceUnitOfMeasureQty" required="N" />
        <field name="UnderlyingTimeUnit" required="N" />
        <field name="UnderlyingExerciseStyle" required="N" />
        <field name="UnderlyingPriceQuoteCurrency" required="N" />
        <field name="UnderlyingCouponRate" required="N" />
        <field name="UnderlyingSecurityExchange" required="N" />
        <field name="UnderlyingIssuer" required="N" />
        <field name="EncodedUnderlyingIssuerLen" required="N" />
        <field name="EncodedUnderlyingIssuer" required="N" />
        <field name="UnderlyingSecurityDesc" required="N" />
        <field name="EncodedUnderlyingSecurityDescLen" required="N" />
        <field name="EncodedUnderlyingSecurityDesc" required="N" />
        <field name="UnderlyingCPProgram" required="N" />
        <field name="UnderlyingCPRegType" required="N" />
        <field name="UnderlyingAllocationPercent" required="N" />
        <field name="UnderlyingCurrency" required="N" />
        <field name="UnderlyingQty" required="N" />
        <field name="UnderlyingSettlementType" required="N" />
        <field name="UnderlyingCashAmount" required="N" />
        <field name="UnderlyingCashType" required="N" />
        <field name="UnderlyingPx" required="N" />
        <field name="UnderlyingDirtyPrice" required="N" />
        <field name="UnderlyingEndPrice" required="N" />
        <field name="UnderlyingStartValue" required="N" />
        <field name="UnderlyingCurrentValue" required="N" />
        <field name="UnderlyingEndValue" required="N" />
        <group name="NoUnderlyingStips" required="N">
          <field name="UnderlyingStipType" required="N" />
          <field name="UnderlyingStipValue" required="N" />
        </group>
        <field name="UnderlyingAdjustedQuantity" required="N" />
        <field name="UnderlyingFXRate" required="N" />
        <field name="UnderlyingFXRateCalc" required="N" />
        <field name="UnderlyingCapValue" required="N" />
        <group name="NoUndlyInstrumentParties" required="N">
          <field name="UnderlyingInstrumentPartyID" required="N" />
          <field name="UnderlyingInstrumentPartyIDSource" required="N" />
          <field name="UnderlyingInstrumentPartyRole" required="N" />
          <group name="NoUndlyInstrumentPartySubIDs" required="N">
            <field name="UnderlyingInstrumentPartySubID" required="N" />
            <field name="UnderlyingInstrumentPartySubIDType" required="N" />
          </group>
        </group>
        <field name="UnderlyingSettlMethod" required="N" />
        <field name="UnderlyingPutOrCall" required="N" />
      </group>
      <field name="OrderQty" required="N" />
      <field name="CashOrderQty" required="N" />
      <field name="OrderPercent" required="N" />
      <field name="RoundingDirection" required="N" />
      <field name="RoundingModulus" required="N" />
      <field name="OrdType" required="N" />
      <field name="Price" required="N" />
      <field name="StopPx" required="N" />
      <field name="Currency" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="EffectiveTime" required="N" />
      <field name="ExpireDate" required="N" />
      <field name="ExpireTime" required="N" />
      <field name="ExecInst" required="N" />
      <field name="HandlInst" required="N" />
      <field name="MinQty" required="N" />
      <field name="MaxFloor" required="N" />
      <field name="MaxShow" required="N" />
      <field name="PositionEffect" required="N" />
      <field name="TransactTime" required="N" />
      <field name="GTBookingInst" required="N" />
      <field name="SolicitedFlag" required="N" />
      <field name="SettlType" required="N" />
      <field name="SettlDate" required="N" />
      <field name="SettlCurrency" required="N" />
      <field name="SettlDate2" required="N" />
      <field name="OrderQty2" required="N" />
      <field name="PegOffsetValue" required="N" />
      <field name="PegMoveType" required="N" />
      <field name="PegOffsetType" required="N" />
      <field name="PegLimitType" required="N" />
      <field name="PegRoundDirection" required="N" />
      <field name="PegScope" required="N" />
      <field name="PegPriceType" required="N" />
      <field name="PegSecurityIDSource" required="N" />
      <field name="PegSecurityID" required="N" />
      <field name="PegSymbol" required="N" />
      <field name="PegSecurityDesc" required="N" />
      <field name="DiscretionInst" required="N" />
      <field name="DiscretionOffsetValue" required="N" />
      <field name="DiscretionMoveType" required="N" />
      <field name="DiscretionOffsetType" required="N" />
      <field name="DiscretionLimitType" required="N" />
      <field name="DiscretionRoundDirection" required="N" />
      <field name="DiscretionScope" required="N" />
      <field name="Commission" required="N" />
      <field name="CommType" required="N" />
      <field name="CommCurrency" required="N" />
      <field name="CommRate" required="N" />
      <field name="CommUnitOfMeasure" required="N" />
      <field name="FundRenewWaiv" required="N" />
      <field name="ComplianceID" required="N" />
      <field name="ComplianceText" required="N" />
      <field name="EncodedComplianceTextLen" required="N" />
      <field name="EncodedComplianceText" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="TradeOriginationDate" required="N" />
      <field name="AccountType" required="N" />
      <field name="DayBookingInst" required="N" />
      <field name="BookingUnit" required="N" />
      <field name="BookingType" required="N" />
      <field name="PreallocMethod" required="N" />
      <field name="CashMargin" required="N" />
      <field name="ClearingFeeIndicator" required="N" />
      <field name="QtyType" required="N" />
      <field name="PriceType" required="N" />
      <field name="OrderCapacity" required="N" />
      <field name="OrderRestrictions" required="N" />
      <field name="CustOrderCapacity" required="N" />
      <field name="RoutingStrategy" required="N" />
      <field name="TargetStrategyParameters" required="N" />
      <field name="ParticipationRate" required="N" />
      <field name="CancellationRights" required="N" />
      <field name="MoneyLaunderingStatus" required="N" />
      <field name="RegistID" required="N" />
      <field name="Designation" required="N" />
      <field name="Spread" required="N" />
      <field name="BenchmarkCurveCurrency" required="N" />
      <field name="BenchmarkCurveName" required="N" />
      <field name="BenchmarkCurvePoint" required="N" />
      <field name="BenchmarkPrice" required="N" />
      <field name="BenchmarkPriceType" required="N" />
      <field name="BenchmarkSecurityID" required="N" />
      <field name="BenchmarkSecurityIDSource" required="N" />
      <field name="YieldType" required="N" />
      <field name="Yield" required="N" />
      <field name="YieldCalcDate" required="N" />
      <field name="YieldRedemptionDate" required="N" />
      <field name="YieldRedemptionPrice" required="N" />
      <field name="YieldRedemptionPriceType" required="N" />
      <field name="OrderRequestID" required="N" />
      <field name="MarketSegmentID" required="N" />
      <field name="ExDestinationIDSource" required="N" />
      <field name="ExDestinationType" required="N" />
      <field name="MatchIncrement" required="N" />
      <field name="MaxPriceLevels" required="N" />
      <field name="MinQtyMethod" required="N" />
      <field name="PriceProtectionScope" required="N" />
      <field name="CurrentWorkingPrice" required="N" />
      <field name="PreTradeAnonymity" required="N" />
      <field name="TradePublishIndicator" required="N" />
      <field name="ExposureDuration" required="N" />
      <field name="ExposureDurationUnit" required="N" />
      <field name="ManualOrderIndicator" required="N" />
      <field name="CustDirectedOrder" required="N" />
      <field name="CustOrderHandlingInst" required="N" />
      <field name="OrderHandlingInstSource" required="N" />
      <field name="OwnerType" required="N" />
      <field name="TradingCapacity" required="N" />
      <field name="ClearingAccountType" required="N" />
      <field name="ReceivedDeptID" required="N" />
      <field name="OriginatingDeptID" required="N" />
      <field name="ReceivingDeptID" required="N" />
      <field name="OrderOrigination" required="N" />
      <field name="ContraOrderOrigination" required="N" />
      <field name="RoutingArrangmentIndicator" required="N" />
      <field name="ContraRoutingArrangmentIndicator" required="N" />
      <field name="SelfMatchPreventionID" required="N" />
      <field name="SelfMatchPreventionInstruction" required="N" />
      <field name="ShortMarkingExemptIndicator" required="N" />
      <field name="ShortSaleExemptionReason" required="N" />
      <field name="AuctionType" required="N" />
      <field name="AuctionInstruction" required="N" />
      <field name="AuctionAllocationPct" required="N" />
      <field name="ThrottleInst" required="N" />
      <group name="NoTargetPartyIDs" required="N">
        <field name="TargetPartyID" required="N" />
        <field name="TargetPartyIDSource" required="N" />
        <field name="TargetPartyRole" required="N" />
        <field name="TargetPartyRoleQualifier" required="N" />
        <group name="NoTargetPartySubIDs" required="N">
          <field name="TargetPartySubID" required="N" />
          <field name="TargetPartySubIDType" required="N" />
        </group>
      </group>
      <field name="DisplayQty" required="N" />
      <field name="SecondaryDisplayQty" required="N" />
      <field name="InitialDisplayQty" required="N" />
      <field name="CurrentDisplayPrice" required="N" />
      <field name="DisplayWhen" required="N" />
      <field name="DisplayMethod" required="N" />
      <field name="DisplayLowQty" required="N" />
      <field name="DisplayHighQty" required="N" />
      <field name="DisplayMinIncr" required="N" />
      <field name="RefreshQty" required="N" />
      <field name="TriggerType" required="N" />
      <field name="TriggerAction" required="N" />
      <field name="TriggerScope" required="N" />
      <field name="TriggerPrice" required="N" />
      <field name="TriggerSymbol" required="N" />
      <field name="TriggerSecurityID" required="N" />
      <field name="TriggerSecurityIDSource" required="N" />
      <field name="TriggerSecurityDesc" required="N" />
      <field name="TriggerPriceType" required="N" />
      <field name="TriggerPriceTypeScope" required="N" />
      <field name="TriggerPriceDirection" required="N" />
      <field name="TriggerNewPrice" required="N" />
      <field name="TriggerOrderType" required="N" />
      <field name="TriggerNewQty" required="N" />
      <field name="TriggerTradingSessionID" required="N" />
      <field name="TriggerTradingSessionSubID" required="N" />
      <group name="NoTrdRegTimestamps" required="N">
        <field name="TrdRegTimestamp" required="N" />
        <field name="TrdRegTimestampType" required="N" />
        <field name="TrdRegTimestampOrigin" required="N" />
        <field name="TrdRegTimestampManualIndicator" required="N" />
        <field name="DeskType" required="N" />
        <field name="DeskTypeSource" required="N" />
        <field name="DeskOrderHandlingInst" required="N" />
        <field name="InformationBarrierID" required="N" />
        <field name="NBBOEntryType" required="N" />
        <field name="NBBOPrice" required="N" />
        <field name="NBBOQty" required="N" />
        <field name="NBBOSource" required="N" />
      </group>
      <group name="NoStrategyParameters" required="N">
        <field name="StrategyParameterName" required="N" />
        <field name="StrategyParameterType" required="N" />
        <field name="StrategyParameterValue" required="N" />
      </group>
      <group name="NoRateSources" required="N">
        <field name="RateSource" required="N" />
        <field name="RateSourceType" required="N" />
        <field name="ReferencePage" required="N" />
      </group>
      <group name="NoMatchInst" required="N">
        <field name="MatchInst" required="N" />
        <field name="MatchInstMarketID" required="N" />
        <field name="MatchAttribTagID" required="N" />
        <field name="MatchAttribValue" required="N" />
      </group>
      <group name="NoDisclosureInstructions" required="N">
        <field name="DisclosureType" required="N" />
        <field name="DisclosureInstruction" required="N" />
      </group>
      <group name="NoValueChecks" required="N">
        <field name="ValueCheckType" required="N" />
        <field name="ValueCheckAction" required="N" />
      </group>
      <group name="NoOrderAttributes" required="N">
        <field name="OrderAttributeType" required="N" />
        <field name="OrderAttributeValue" required="N" />
      </group>
      <field name="LastQty" required="N" />
      <field name="LastPx" required="N" />
      <field name="LastSpotRate" required="N" />
      <field name="LastForwardPoints" required="N" />
      <field name="LastMkt" required="N" />
      <field name="LastCapacity" required="N" />
      <field name="TradingSessionID" required="N" />
      <field name="DayOrderQty" required="N" />
      <field name="DayCumQty" required="N" />
      <field name="DayAvgPx" required="N" />
      <field name="TradeDate" required="N" />
      <field name="ReportToExch" required="N" />
      <field name="GrossTradeAmt" required="N" />
      <field name="SettlCurrAmt" required="N" />
      <field name="SettlCurrFxRate" required="N" />
      <field name="SettlCurrFxRateCalc" required="N" />
      <field name="MultiLegReportingType" required="N" />
      <group name="NoContraBrokers" required="N">
        <field name="ContraBroker" required="N" />
        <field name="ContraTrader" required="N" />
        <field name="ContraTradeQty" required="N" />
        <field name="ContraTradeTime" required="N" />
        <field name="ContraLegRefID" required="N" />
      </group>
      <field name="SecondaryExecID" required="N" />
      <field name="QuoteRespID" required="N" />
      <field name="OrdStatusReqID" required="N" />
      <field name="MassStatusReqID" required="N" />
      <field name="TotNumReports" required="N" />
      <field name="LastRptRequested" required="N" />
      <field name="CrossID" required="N" />
      <field name="OrigCrossID" required="N" />
      <field name="CrossType" required="N" />
      <field name="WorkingIndicator" required="N" />
      <field name="PeggedPrice" required="N" />
      <field name="DiscretionPrice" required="N" />
      <field name="TargetStrategyPerformance" required="N" />
      <field name="UnderlyingLastQty" required="N" />
      <field name="UnderlyingLastPx" required="N" />
      <field name="LastParPx" required="N" />
      <field name="TradingSessionSubID" required="N" />
      <field name="TimeBracket" required="N" />
      <field name="NumDaysInterest" required="N" />
      <field name="ExDate" required="N" />
      <field name="AccruedInterestRate" required="N" />
      <field name="AccruedInterestAmt" required="N" />
      <field name="InterestAtMaturity" required="N" />
      <field name="EndAccruedInterestAmt" required="N" />
      <field name="StartCash" required="N" />
      <field name="EndCash" required="N" />
      <field name="TradedFlatSwitch" required="N" />
      <field name="BasisFeatureDate" required="N" />
      <field name="BasisFeaturePrice" required="N" />
      <field name="Concession" required="N" />
      <field name="TotalTakedown" required="N" />
      <field name="NetMoney" required="N" />
      <field name="LastForwardPoints2" required="N" />
      <field name="TransBkdTime" required="N" />
      <field name="ExecValuationPoint" required="N" />
      <field name="ExecPriceType" required="N" />
      <field name="ExecPriceAdjustment" required="N" />
      <field name="PriorityIndicator" required="N" />
      <field name="PriceImprovement" required="N" />
      <field name="LastLiquidityInd" required="N" />
      <field name="CopyMsgIndicator" required="N" />
      <group name="NoStipulations" required="N">
        <field name="StipulationType" required="N" />
        <field name="StipulationValue" required="N" />
      </group>
      <group name="NoLegs" required="N">
        <field name="LegSymbol" required="N" />
        <field name="LegSymbolSfx" required="N" />
        <field name="LegSecurityID" required="N" />
        <field name="LegSecurityIDSource" required="N" />
        <group name="NoLegSecurityAltID" required="N">
          <field name="LegSecurityAltID" required="N" />
          <field name="LegSecurityAltIDSource" required="N" />
        </group>
        <field name="LegProduct" required="N" />
        <field name="LegSecurityGroup" required="N" />
        <field name="LegCFICode" required="N" />
        <field name="LegSecurityType" required="N" />
        <field name="LegSecuritySubType" required="N" />
        <field name="LegMaturityMonthYear" required="N" />
        <field name="LegMaturityDate" required="N" />
        <field name="LegMaturityTime" required="N" />
        <field name="LegCouponPaymentDate" required="N" />
        <field name="LegIssueDate" required="N" />
        <field name="LegRepoCollateralSecurityType" required="N" />
        <field name="LegRepurchaseTerm" required="N" />
        <field name="LegRepurchaseRate" required="N" />
        <field name="LegFactor" required="N" />
        <field name="LegCreditRating" required="N" />
        <field name="LegInstrRegistry" required="N" />
        <field name="LegCountryOfIssue" required="N" />
        <field name="LegStateOrProvinceOfIssue" required="N" />
        <field name="LegLocaleOfIssue" required="N" />
        <field name="LegRedemptionDate" required="N" />
        <field name="LegStrikePrice" required="N" />
        <field name="LegStrikeCurrency" required="N" />
        <field name="LegOptAttribute" required="N" />
        <field name="LegContractMultiplier" required="N" />
        <field name="LegContractMultiplierUnit" required="N" />
        <field name="LegFlowScheduleType" required="N" />
        <field name="LegUnitOfMeasure" required="N" />
        <field name="LegUnitOfMeasureQty" required="N" />
        <field name="LegPriceUnitOfMeasure" required="N" />
        <field name="LegPriceUnitOfMeasureQty" required="N" />
        <field name="LegTimeUnit" required="N" />
        <field name="LegExerciseStyle" required="N" />
        <field name="LegPriceQuoteCurrency" required="N" />
        <field name="LegCouponRate" required="N" />
        <field name="LegSecurityExchange" required="N" />
        <field name="LegIssuer" required="N" />
        <field name="EncodedLegIssuerLen" required="N" />
        <field name="EncodedLegIssuer" required="N" />
        <field name="LegSecurityDesc" required="N" />
        <field name="EncodedLegSecurityDescLen" required="N" />
        <field name="EncodedLegSecurityDesc" required="N" />
        <field name="LegRatioQty" required="N" />
        <field name="LegSide" required="N" />
        <field name="LegCurrency" required="N" />
        <field name="LegPool" required="N" />
        <field name="LegDatedDate" required="N" />
        <field name="LegContractSettlMonth" required="N" />
        <field name="LegInterestAccrualDate" required="N" />
        <field name="LegPutOrCall" required="N" />
        <field name="LegOptionRatio" required="N" />
        <field name="LegPrice" required="N" />
        <field name="LegOrderQty" required="N" />
        <field name="LegQty" required="N" />
        <field name="LegSwapType" required="N" />
        <group name="NoLegStipulations" required="N">
          <field name="LegStipulationType" required="N" />
          <field name="LegStipulationValue" required="N" />
        </group>
        <field name="LegAllocID" required="N" />
        <group name="NoLegAllocs" required="N">
          <field name="LegAllocAccount" required="N" />
          <field name="LegIndividualAllocID" required="N" />
          <group name="NoNested2PartyIDs" required="N">
            <field name="Nested2PartyID" required="N" />
            <field name="Nested2PartyIDSource" required="N" />
            <field name="Nested2PartyRole" required="N" />
            <group name="NoNested2PartySubIDs" required="N">
              <field name="Nested2PartySubID" required="N" />
              <field name="Nested2PartySubIDType" required="N" />
            </group>
          </group>
          <field name="LegAllocQty" required="N" />
          <field name="LegAllocAcctIDSource" required="N" />
          <field name="LegAllocSettlCurrency" required="N" />
        </group>
        <field name="LegPositionEffect" required="N" />
        <field name="LegCoveredOrUncovered" required="N" />
        <group name="NoNested3PartyIDs" required="N">
          <field name="Nested3PartyID" required="N" />
          <field name="Nested3PartyIDSource" required="N" />
          <field name="Nested3PartyRole" required="N" />
          <group name="NoNested3PartySubIDs" required="N">
            <field name="Nested3PartySubID" required="N" />
            <field name="Nested3PartySubIDType" required="N" />
          </group>
        </group>
        <field name="LegRefID" required="N" />
        <field name="LegSettlType" required="N" />
        <field name="LegSettlDate" required="N" />
        <field name="LegLastPx" required="N" />
        <field name="LegSettlCurrency" required="N" />
        <field name="LegLastForwardPoints" required="N" />
        <field name="LegCalculatedCcyLastQty" required="N" />
        <field name="LegGrossTradeAmt" required="N" />
        <field name="LegVolatility" required="N" />
        <field name="LegDividendYield" required="N" />
        <field name="LegCurrencyRatio" required="N" />
        <field name="LegExecInst" required="N" />
        <field name="LegLastQty" required="N" />
      </group>
      <group name="NoContAmts" required="N">
        <field name="ContAmtType" required="N" />
        <field name="ContAmtValue" required="N" />
        <field name="ContAmtCurr" required="N" />
      </group>
      <group name="NoMiscFees" required="N">
        <field name="MiscFeeAmt" required="N" />
        <field name="MiscFeeCurr" required="N" />
        <field name="MiscFeeType" required="N" />
        <field name="MiscFeeBasis" required="N" />
      </group>
      <field name="ApplID" required="N" />
      <field name="ApplSeqNum" required="N" />
      <field name="ApplLastSeqNum" required="N" />
      <field name="ApplResendFlag" required="N" />
      <field name="RejectText" required="N" />
      <field name="EncodedRejectTextLen" required="N" />
      <field name="EncodedRejectText" required="N" />
      <field name="AllocID" required="N" />
      <group name="NoAllocs" required="N">
        <field name="AllocAccount" required="N" />
        <field name="AllocAcctIDSource" required="N" />
        <field name="AllocSettlCurrency" required="N" />
        <field name="IndividualAllocID" required="N" />
        <group name="NoNestedPartyIDs" required="N">
          <field name="NestedPartyID" required="N" />
          <field name="NestedPartyIDSource" required="N" />
          <field name="NestedPartyRole" required="N" />
          <field name="NestedPartyRoleQualifier" required="N" />
          <group name="NoNestedPartySubIDs" required="N">
            <field name="NestedPartySubID" required="N" />
            <field name="NestedPartySubIDType" required="N" />
          </group>
        </group>
        <field name="AllocHandlInst" required="N" />
        <field name="AllocQty" required="N" />
      </group>
      <field name="QuoteMsgID" required="N" />
      <field name="MDEntryID" required="N" />
      <field name="HostCrossID" required="N" />
      <field name="TrdMatchID" required="N" />
      <field name="TrdMatchSubID" required="N" />
      <field name="ExecTypeReason" required="N" />
      <field name="TrdType" required="N" />
      <field name="TrdSubType" required="N" />
      <field name="SecondaryTrdType" required="N" />
      <field name="PreviouslyReported" required="N" />
      <field name="MatchType" required="N" />
      <field name="OrderCategory" required="N" />
      <field name="LotType" required="N" />
      <field name="Triggered" required="N" />
      <field name="PeggedRefPrice" required="N" />
      <field name="AggressorIndicator" required="N" />
      <field name="CalculatedCcyLastQty" required="N" />
      <field name="LastSwapPoints" required="N" />
      <field name="MidPx" required="N" />
      <field name="VenueType" required="N" />
      <field name="ExDestination" required="N" />
      <field name="CxlQty" required="N" />
      <field name="ContingencyType" required="N" />
      <field name="DividendYield" required="N" />
      <field name="Volatility" required="N" />
      <field name="TimeToExpiration" required="N" />
      <field name="RiskFreeRate" required="N" />
      <field name="PriceDelta" required="N" />
      <field name="ThrottleStatus" required="N" />
      <field name="RefOrderID" required="N" />
      <field name="RefOrderIDSource" required="N" />
      <field name="RefClOrdID" required="N" />
      <field name="TotNoFills" required="N" />
      <field name="LastFragment" required="N" />
      <group name="NoFills" required="N">
        <field name="FillExecID" required="N" />
        <field name="FillPx" required="N" />
        <field name="FillQty" required="N" />
        <field name="FillLiquidityInd" required="N" />
        <field name="FillYieldType" required="N" />
        <field name="FillYield" required="N" />
        <group name="NoNested4PartyIDs" required="N">
          <field name="Nested4PartyID" required="N" />
          <field name="Nested4PartyIDSource" required="N" />
          <field name="Nested4PartyRole" required="N" />
          <group name="NoNested4PartySubIDs" required="N">
            <field name="Nested4PartySubID" required="N" />
            <field name="Nested4PartySubIDType" required="N" />
          </group>
        </group>
      </group>
      <field name="MaturityDay" required="N" />
      <field name="Rule80A" required="N" />
      <field name="CustomerOrFirm" required="N" />
      <field name="RoutingInst" required="N" />
      <field name="DisplayIndicator" required="N" />
      <field name="PreventMatch" required="N" />
      <field name="ExtendedExecInst" required="N" />
      <field name="SessionEligibility" required="N" />
    </message>
    <message name="OrderCancelReject" msgtype="9" msgcat="app">
      <field name="OrderID" required="Y" />
      <field name="ClOrdID" required="Y" />
      <field name="OrigClOrdID" required="N" />
      <field name="OrdStatus" required="Y" />
      <field name="CxlRejResponseTo" required="Y" />
      <field name="CxlRejReason" required="N" />
      <field name="SecondaryOrderID" required="N" />
      <field name="ListID" required="N" />
      <field name="Account" required="N" />
      <field name="TransactTime" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="SecondaryClOrdID" required="N" />
      <field name="ClOrdLinkID" required="N" />
      <field name="WorkingIndicator" required="N" />
      <field name="OrigOrdModTime" required="N" />
      <field name="AcctIDSource" required="N" />
      <field name="AccountType" required="N" />
      <field name="TradeOriginationDate" required="N" />
      <field name="TradeDate" required="N" />
      <field name="OrderRequestID" required="N" />
      <field name="RejectText" required="N" />
      <field name="EncodedRejectTextLen" required="N" />
      <field name="EncodedRejectText" required="N" />
      <field name="ExDestination" required="N" />
      <field name="ExDestinationIDSource" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="N" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="N" />
        <field name="PartyRoleQualifier" required="N" />
        <group name="NoPartySubIDs" required="N">
          <field name="PartySubID" required="N" />
          <field name="PartySubIDType" required="N" />
        </group>
      </group>
    </message>
    <message name="BusinessMessageReject" msgtype="j" msgcat="app">
      <field name="RefMsgType" required="Y" />
      <field name="BusinessRejectReason" required="Y" />
      <field name="RefSeqNum" required="N" />
      <field name="BusinessRejectRefID" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="RefApplVerID" required="N" />
      <field name="RefApplExtID" required="N" />
      <field name="RefCstmApplVerID" required="N" />
    </message>
    <message name="OrderMassCancelRequest" msgtype="q" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="TransactTime" required="N" />
      <field name="MassCancelRequestType" required="Y" />
      <field name="TradingSessionID" required="N" />
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="Product" required="N" />
      <field name="CFICode" required="N" />
      <field name="SecuritySubType" required="N" />
      <field name="StrikeCurrency" required="N" />
      <field name="CouponPaymentDate" required="N" />
      <field name="IssueDate" required="N" />
      <field name="RepoCollateralSecurityType" required="N" />
      <field name="RepurchaseTerm" required="N" />
      <field name="RepurchaseRate" required="N" />
      <field name="Factor" required="N" />
      <field name="CreditRating" required="N" />
      <field name="InstrRegistry" required="N" />
      <field name="CountryOfIssue" required="N" />
      <field name="StateOrProvinceOfIssue" required="N" />
      <field name="LocaleOfIssue" required="N" />
      <field name="RedemptionDate" required="N" />
      <field name="Pool" required="N" />
      <field name="ContractSettlMonth" required="N" />
      <field name="CPProgram" required="N" />
      <field name="CPRegType" required="N" />
      <field name="DatedDate" required="N" />
      <field name="InterestAccrualDate" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="N" />
        <field name="SecurityAltIDSource" required="N" />
      </group>
      <group name="NoEvents" required="N">
        <field name="EventType" required="N" />
        <field name="EventDate" required="N" />
        <field name="EventTime" required="N" />
        <field name="EventPx" required="N" />
        <field name="EventText" required="N" />
        <field name="EncodedEventTextLen" required="N" />
        <field name="EncodedEventText" required="N" />
      </group>
      <field name="ProductComplex" required="N" />
      <field name="SecurityGroup" required="N" />
      <field name="SecurityStatus" required="N" />
      <field name="MaturityTime" required="N" />
      <field name="SettleOnOpenFlag" required="N" />
      <field name="InstrmtAssignmentMethod" required="N" />
      <field name="RestructuringType" required="N" />
      <field name="Seniority" required="N" />
      <field name="NotionalPercentageOutstanding" required="N" />
      <field name="OriginalNotionalPercentageOutstanding" required="N" />
      <field name="AttachmentPoint" required="N" />
      <field name="DetachmentPoint" required="N" />
      <field name="SwapSubClass" required="N" />
      <field name="SettlRateIndex" required="N" />
      <field name="SettlRateIndexLocation" required="N" />
      <field name="OptionExpirationDesc" required="N" />
      <field name="StrikeMultiplier" required="N" />
      <field name="StrikeValue" required="N" />
      <field name="StrikePriceDeterminationMethod" required="N" />
      <field name="StrikePriceBoundaryMethod" required="N" />
      <field name="StrikePriceBoundaryPrecision" required="N" />
      <field name="UnderlyingPriceDeterminationMethod" required="N" />
      <field name="ContractMultiplierUnit" required="N" />
      <field name="FlowScheduleType" required="N" />
      <field name="MinPriceIncrement" required="N" />
      <field name="MinPriceIncrementAmount" required="N" />
      <field name="UnitOfMeasure" required="N" />
      <field name="UnitOfMeasureQty" required="N" />
      <field name="PriceUnitOfMeasure" required="N" />
      <field name="PriceUnitOfMeasureQty" required="N" />
      <field name="TimeUnit" required="N" />
      <field name="SettlMethod" required="N" />
      <field name="ExerciseStyle" required="N" />
      <field name="OptPayoutType" required="N" />
      <field name="OptPayoutAmount" required="N" />
      <field name="PriceQuoteMethod" required="N" />
      <field name="PriceQuoteCurrency" required="N" />
      <field name="ValuationMethod" required="N" />
      <field name="ListMethod" required="N" />
      <field name="CapPrice" required="N" />
      <field name="FloorPrice" required="N" />
      <field name="FlexibleIndicator" required="N" />
      <field name="FlexProductEligibilityIndicator" required="N" />
      <field name="PositionLimit" required="N" />
      <field name="NTPositionLimit" required="N" />
      <field name="SecurityXMLLen" required="N" />
      <field name="SecurityXML" required="N" />
      <field name="SecurityXMLSchema" required="N" />
      <group name="NoInstrumentParties" required="N">
        <field name="InstrumentPartyID" required="N" />
        <field name="InstrumentPartyIDSource" required="N" />
        <field name="InstrumentPartyRole" required="N" />
        <group name="NoInstrumentPartySubIDs" required="N">
          <field name="InstrumentPartySubID" required="N" />
          <field name="InstrumentPartySubIDType" required="N" />
        </group>
      </group>
      <group name="NoComplexEvents" required="N">
        <field name="ComplexEventType" required="N" />
        <field name="ComplexOptPayoutAmount" required="N" />
        <field name="ComplexEventPrice" required="N" />
        <field name="ComplexEventPriceBoundaryMethod" required="N" />
        <field name="ComplexEventPriceBoundaryPrecision" required="N" />
        <field name="ComplexEventPriceTimeType" required="N" />
        <field name="ComplexEventCondition" required="N" />
        <group name="NoComplexEventDates" required="N">
          <field name="ComplexEventStartDate" required="N" />
          <field name="ComplexEventEndDate" required="N" />
          <group name="NoComplexEventTimes" required="N">
            <field name="ComplexEventStartTime" required="N" />
            <field name="ComplexEventEndTime" required="N" />
          </group>
        </group>
      </group>
      <field name="Side" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="SecondaryClOrdID" required="N" />
      <field name="TradingSessionSubID" required="N" />
      <field name="UnderlyingSymbol" required="N" />
      <field name="UnderlyingSymbolSfx" required="N" />
      <field name="UnderlyingSecurityID" required="N" />
      <field name="UnderlyingSecurityIDSource" required="N" />
      <group name="NoUnderlyingSecurityAltID" required="N">
        <field name="UnderlyingSecurityAltID" required="N" />
        <field name="UnderlyingSecurityAltIDSource" required="N" />
      </group>
      <field name="UnderlyingProduct" required="N" />
      <field name="UnderlyingCFICode" required="N" />
      <field name="UnderlyingSecurityType" required="N" />
      <field name="UnderlyingSecuritySubType" required="N" />
      <field name="UnderlyingMaturityMonthYear" required="N" />
      <field name="UnderlyingMaturityDate" required="N" />
      <field name="UnderlyingMaturityTime" required="N" />
      <field name="UnderlyingCouponPaymentDate" required="N" />
      <field name="UnderlyingRestructuringType" required="N" />
      <field name="UnderlyingSeniority" required="N" />
      <field name="UnderlyingNotionalPercentageOutstanding" required="N" />
      <field name="UnderlyingOriginalNotionalPercentageOutstanding" required="N" />
      <field name="UnderlyingAttachmentPoint" required="N" />
      <field name="UnderlyingDetachmentPoint" required="N" />
      <field name="UnderlyingIssueDate" required="N" />
      <field name="UnderlyingRepoCollateralSecurityType" required="N" />
      <field name="UnderlyingRepurchaseTerm" required="N" />
      <field name="UnderlyingRepurchaseRate" required="N" />
      <field name="UnderlyingFactor" required="N" />
      <field name="UnderlyingCreditRating" required="N" />
      <field name="UnderlyingInstrRegistry" required="N" />
      <field name="UnderlyingCountryOfIssue" required="N" />
      <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
      <field name="UnderlyingLocaleOfIssue" required="N" />
      <field name="UnderlyingRedemptionDate" required="N" />
      <field name="UnderlyingStrikePrice" required="N" />
      <field name="UnderlyingStrikeCurrency" required="N" />
      <field name="UnderlyingOptAttribute" required="N" />
      <field name="UnderlyingContractMultiplier" required="N" />
      <field name="UnderlyingContractMultiplierUnit" required="N" />
      <field name="UnderlyingFlowScheduleType" required="N" />
      <field name="UnderlyingUnitOfMeasure" required="N" />
      <field name="UnderlyingUnitOfMeasureQty" required="N" />
      <field name="UnderlyingPriceUnitOfMeasure" required="N" />
      <field name="UnderlyingPriceUnitOfMeasureQty" required="N" />
      <field name="UnderlyingTimeUnit" required="N" />
      <field name="UnderlyingExerciseStyle" required="N" />
      <field name="UnderlyingPriceQuoteCurrency" required="N" />
      <field name="UnderlyingCouponRate" required="N" />
      <field name="UnderlyingSecurityExchange" required="N" />
      <field name="UnderlyingIssuer" required="N" />
      <field name="EncodedUnderlyingIssuerLen" required="N" />
      <field name="EncodedUnderlyingIssuer" required="N" />
      <field name="UnderlyingSecurityDesc" required="N" />
      <field name="EncodedUnderlyingSecurityDescLen" required="N" />
      <field name="EncodedUnderlyingSecurityDesc" required="N" />
      <field name="UnderlyingCPProgram" required="N" />
      <field name="UnderlyingCPRegType" required="N" />
      <field name="UnderlyingAllocationPercent" required="N" />
      <field name="UnderlyingCurrency" required="N" />
      <field name="UnderlyingQty" required="N" />
      <field name="UnderlyingSettlementType" required="N" />
      <field name="UnderlyingCashAmount" required="N" />
      <field name="UnderlyingCashType" required="N" />
      <field name="UnderlyingPx" required="N" />
      <field name="UnderlyingDirtyPrice" required="N" />
      <field name="UnderlyingEndPrice" required="N" />
      <field name="UnderlyingStartValue" required="N" />
      <field name="UnderlyingCurrentValue" required="N" />
      <field name="UnderlyingEndValue" required="N" />
      <group name="NoUnderlyingStips" required="N">
        <field name="UnderlyingStipType" required="N" />
        <field name="UnderlyingStipValue" required="N" />
      </group>
      <field name="UnderlyingAdjustedQuantity" required="N" />
      <field name="UnderlyingFXRate" required="N" />
      <field name="UnderlyingFXRateCalc" required="N" />
      <field name="UnderlyingCapValue" required="N" />
      <group name="NoUndlyInstrumentParties" required="N">
        <field name="UnderlyingInstrumentPartyID" required="N" />
        <field name="UnderlyingInstrumentPartyIDSource" required="N" />
        <field name="UnderlyingInstrumentPartyRole" required="N" />
        <group name="NoUndlyInstrumentPartySubIDs" required="N">
          <field name="UnderlyingInstrumentPartySubID" required="N" />
          <field name="UnderlyingInstrumentPartySubIDType" required="N" />
        </group>
      </group>
      <field name="UnderlyingSettlMethod" required="N" />
      <field name="UnderlyingPutOrCall" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="N" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="N" />
        <field name="PartyRoleQualifier" required="N" />
        <group name="NoPartySubIDs" required="N">
          <field name="PartySubID" required="N" />
          <field name="PartySubIDType" required="N" />
        </group>
      </group>
      <group name="NoTargetPartyIDs" required="N">
        <field name="TargetPartyID" required="N" />
        <field name="TargetPartyIDSource" required="N" />
        <field name="TargetPartyRole" required="N" />
        <field name="TargetPartyRoleQualifier" required="N" />
        <group name="NoTargetPartySubIDs" required="N">
          <field name="TargetPartySubID" required="N" />
          <field name="TargetPartySubIDType" required="N" />
        </group>
      </group>
      <field name="MarketID" required="N" />
      <field name="MarketSegmentID" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="Rule80A" required="N" />
      <field name="PositionEffect" required="N" />
      <field name="CustomerOrFirm" required="N" />
    </message>
    <message name="OrderMassCancelReport" msgtype="r" msgcat="app">
      <field name="OrderID" required="Y" />
      <field name="MassCancelResponse" required="Y" />
      <field name="MassCancelRejectReason" required="N" />
      <field name="TotalAffectedOrders" required="N" />
      <field name="ClOrdID" required="N" />
      <field name="SecondaryOrderID" required="N" />
      <field name="TransactTime" required="N" />
      <field name="MassCancelRequestType" required="Y" />
      <field name="TradingSessionID" required="N" />
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="Product" required="N" />
      <field name="CFICode" required="N" />
      <field name="SecuritySubType" required="N" />
      <field name="StrikeCurrency" required="N" />
      <field name="CouponPaymentDate" required="N" />
      <field name="IssueDate" required="N" />
      <field name="RepoCollateralSecurityType" required="N" />
      <field name="RepurchaseTerm" required="N" />
      <field name="RepurchaseRate" required="N" />
      <field name="Factor" required="N" />
      <field name="CreditRating" required="N" />
      <field name="InstrRegistry" required="N" />
      <field name="CountryOfIssue" required="N" />
      <field name="StateOrProvinceOfIssue" required="N" />
      <field name="LocaleOfIssue" required="N" />
      <field name="RedemptionDate" required="N" />
      <field name="Pool" required="N" />
      <field name="ContractSettlMonth" required="N" />
      <field name="CPProgram" required="N" />
      <field name="CPRegType" required="N" />
      <field name="DatedDate" required="N" />
      <field name="InterestAccrualDate" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="N" />
        <field name="SecurityAltIDSource" required="N" />
      </group>
      <group name="NoEvents" required="N">
        <field name="EventType" required="N" />
        <field name="EventDate" required="N" />
        <field name="EventTime" required="N" />
        <field name="EventPx" required="N" />
        <field name="EventText" required="N" />
        <field name="EncodedEventTextLen" required="N" />
        <field name="EncodedEventText" required="N" />
      </group>
      <field name="ProductComplex" required="N" />
      <field name="SecurityGroup" required="N" />
      <field name="SecurityStatus" required="N" />
      <field name="MaturityTime" required="N" />
      <field name="SettleOnOpenFlag" required="N" />
      <field name="InstrmtAssignmentMethod" required="N" />
      <field name="RestructuringType" required="N" />
      <field name="Seniority" required="N" />
      <field name="NotionalPercentageOutstanding" required="N" />
      <field name="OriginalNotionalPercentageOutstanding" required="N" />
      <field name="AttachmentPoint" required="N" />
      <field name="DetachmentPoint" required="N" />
      <field name="SwapSubClass" required="N" />
      <field name="SettlRateIndex" required="N" />
      <field name="SettlRateIndexLocation" required="N" />
      <field name="OptionExpirationDesc" required="N" />
      <field name="StrikeMultiplier" required="N" />
      <field name="StrikeValue" required="N" />
      <field name="StrikePriceDeterminationMethod" required="N" />
      <field name="StrikePriceBoundaryMethod" required="N" />
      <field name="StrikePriceBoundaryPrecision" required="N" />
      <field name="UnderlyingPriceDeterminationMethod" required="N" />
      <field name="ContractMultiplierUnit" required="N" />
      <field name="FlowScheduleType" required="N" />
      <field name="MinPriceIncrement" required="N" />
      <field name="MinPriceIncrementAmount" required="N" />
      <field name="UnitOfMeasure" required="N" />
      <field name="UnitOfMeasureQty" required="N" />
      <field name="PriceUnitOfMeasure" required="N" />
      <field name="PriceUnitOfMeasureQty" required="N" />
      <field name="TimeUnit" required="N" />
      <field name="SettlMethod" required="N" />
      <field name="ExerciseStyle" required="N" />
      <field name="OptPayoutType" required="N" />
      <field name="OptPayoutAmount" required="N" />
      <field name="PriceQuoteMethod" required="N" />
      <field name="PriceQuoteCurrency" required="N" />
      <field name="ValuationMethod" required="N" />
      <field name="ListMethod" required="N" />
      <field name="CapPrice" required="N" />
      <field name="FloorPrice" required="N" />
      <field name="FlexibleIndicator" required="N" />
      <field name="FlexProductEligibilityIndicator" required="N" />
      <field name="PositionLimit" required="N" />
      <field name="NTPositionLimit" required="N" />
      <field name="SecurityXMLLen" required="N" />
      <field name="SecurityXML" required="N" />
      <field name="SecurityXMLSchema" required="N" />
      <group name="NoInstrumentParties" required="N">
        <field name="InstrumentPartyID" required="N" />
        <field name="InstrumentPartyIDSource" required="N" />
        <field name="InstrumentPartyRole" required="N" />
        <group name="NoInstrumentPartySubIDs" required="N">
          <field name="InstrumentPartySubID" required="N" />
          <field name="InstrumentPartySubIDType" required="N" />
        </group>
      </group>
      <group name="NoComplexEvents" required="N">
        <field name="ComplexEventType" required="N" />
        <field name="ComplexOptPayoutAmount" required="N" />
        <field name="ComplexEventPrice" required="N" />
        <field name="ComplexEventPriceBoundaryMethod" required="N" />
        <field name="ComplexEventPriceBoundaryPrecision" required="N" />
        <field name="ComplexEventPriceTimeType" required="N" />
        <field name="ComplexEventCondition" required="N" />
        <group name="NoComplexEventDates" required="N">
          <field name="ComplexEventStartDate" required="N" />
          <field name="ComplexEventEndDate" required="N" />
          <group name="NoComplexEventTimes" required="N">
            <field name="ComplexEventStartTime" required="N" />
            <field name="ComplexEventEndTime" required="N" />
          </group>
        </group>
      </group>
      <field name="Side" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="SecondaryClOrdID" required="N" />
      <field name="TradingSessionSubID" required="N" />
      <field name="UnderlyingSymbol" required="N" />
      <field name="UnderlyingSymbolSfx" required="N" />
      <field name="UnderlyingSecurityID" required="N" />
      <field name="UnderlyingSecurityIDSource" required="N" />
      <group name="NoUnderlyingSecurityAltID" required="N">
        <field name="UnderlyingSecurityAltID" required="N" />
        <field name="UnderlyingSecurityAltIDSource" required="N" />
      </group>
      <field name="UnderlyingProduct" required="N" />
      <field name="UnderlyingCFICode" required="N" />
      <field name="UnderlyingSecurityType" required="N" />
      <field name="UnderlyingSecuritySubType" required="N" />
      <field name="UnderlyingMaturityMonthYear" required="N" />
      <field name="UnderlyingMaturityDate" required="N" />
      <field name="UnderlyingMaturityTime" required="N" />
      <field name="UnderlyingCouponPaymentDate" required="N" />
      <field name="UnderlyingRestructuringType" required="N" />
      <field name="UnderlyingSeniority" required="N" />
      <field name="UnderlyingNotionalPercentageOutstanding" required="N" />
      <field name="UnderlyingOriginalNotionalPercentageOutstanding" required="N" />
      <field name="UnderlyingAttachmentPoint" required="N" />
      <field name="UnderlyingDetachmentPoint" required="N" />
      <field name="UnderlyingIssueDate" required="N" />
      <field name="UnderlyingRepoCollateralSecurityType" required="N" />
      <field name="UnderlyingRepurchaseTerm" required="N" />
      <field name="UnderlyingRepurchaseRate" required="N" />
      <field name="UnderlyingFactor" required="N" />
      <field name="UnderlyingCreditRating" required="N" />
      <field name="UnderlyingInstrRegistry" required="N" />
      <field name="UnderlyingCountryOfIssue" required="N" />
      <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
      <field name="UnderlyingLocaleOfIssue" required="N" />
      <field name="UnderlyingRedemptionDate" required="N" />
      <field name="UnderlyingStrikePrice" required="N" />
      <field name="UnderlyingStrikeCurrency" required="N" />
      <field name="UnderlyingOptAttribute" required="N" />
      <field name="UnderlyingContractMultiplier" required="N" />
      <field name="UnderlyingContractMultiplierUnit" required="N" />
      <field name="UnderlyingFlowScheduleType" required="N" />
      <field name="UnderlyingUnitOfMeasure" required="N" />
      <field name="UnderlyingUnitOfMeasureQty" required="N" />
      <field name="UnderlyingPriceUnitOfMeasure" required="N" />
      <field name="UnderlyingPriceUnitOfMeasureQty" required="N" />
      <field name="UnderlyingTimeUnit" required="N" />
      <field name="UnderlyingExerciseStyle" required="N" />
      <field name="UnderlyingPriceQuoteCurrency" required="N" />
      <field name="UnderlyingCouponRate" required="N" />
      <field name="UnderlyingSecurityExchange" required="N" />
      <field name="UnderlyingIssuer" required="N" />
      <field name="EncodedUnderlyingIssuerLen" required="N" />
      <field name="EncodedUnderlyingIssuer" required="N" />
      <field name="UnderlyingSecurityDesc" required="N" />
      <field name="EncodedUnderlyingSecurityDescLen" required="N" />
      <field name="EncodedUnderlyingSecurityDesc" required="N" />
      <field name="UnderlyingCPProgram" required="N" />
      <field name="UnderlyingCPRegType" required="N" />
      <field name="UnderlyingAllocationPercent" required="N" />
      <field name="UnderlyingCurrency" required="N" />
      <field name="UnderlyingQty" required="N" />
      <field name="UnderlyingSettlementType" required="N" />
      <field name="UnderlyingCashAmount" required="N" />
      <field name="UnderlyingCashType" required="N" />
      <field name="UnderlyingPx" required="N" />
      <field name="UnderlyingDirtyPrice" required="N" />
      <field name="UnderlyingEndPrice" required="N" />
      <field name="UnderlyingStartValue" required="N" />
      <field name="UnderlyingCurrentValue" required="N" />
      <field name="UnderlyingEndValue" required="N" />
      <group name="NoUnderlyingStips" required="N">
        <field name="UnderlyingStipType" required="N" />
        <field name="UnderlyingStipValue" required="N" />
      </group>
      <field name="UnderlyingAdjustedQuantity" required="N" />
      <field name="UnderlyingFXRate" required="N" />
      <field name="UnderlyingFXRateCalc" required="N" />
      <field name="UnderlyingCapValue" required="N" />
      <group name="NoUndlyInstrumentParties" required="N">
        <field name="UnderlyingInstrumentPartyID" required="N" />
        <field name="UnderlyingInstrumentPartyIDSource" required="N" />
        <field name="UnderlyingInstrumentPartyRole" required="N" />
        <group name="NoUndlyInstrumentPartySubIDs" required="N">
          <field name="UnderlyingInstrumentPartySubID" required="N" />
          <field name="UnderlyingInstrumentPartySubIDType" required="N" />
        </group>
      </group>
      <field name="UnderlyingSettlMethod" required="N" />
      <field name="UnderlyingPutOrCall" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="N" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="N" />
        <field name="PartyRoleQualifier" required="N" />
        <group name="NoPartySubIDs" required="N">
          <field name="PartySubID" required="N" />
          <field name="PartySubIDType" required="N" />
        </group>
      </group>
      <group name="NoTargetPartyIDs" required="N">
        <field name="TargetPartyID" required="N" />
        <field name="TargetPartyIDSource" required="N" />
        <field name="TargetPartyRole" required="N" />
        <field name="TargetPartyRoleQualifier" required="N" />
        <group name="NoTargetPartySubIDs" required="N">
          <field name="TargetPartySubID" required="N" />
          <field name="TargetPartySubIDType" required="N" />
        </group>
      </group>
      <field name="MarketID" required="N" />
      <field name="MarketSegmentID" required="N" />
      <group name="NoAffectedOrders" required="N">
        <field name="AffectedOrigClOrdID" required="N" />
        <field name="AffectedOrderID" required="N" />
        <field name="AffectedSecondaryOrderID" required="N" />
      </group>
      <field name="MassActionReportID" required="Y" />
      <group name="NoNotAffectedOrders" required="N">
        <field name="NotAffOrigClOrdID" required="N" />
        <field name="NotAffectedOrderID" required="N" />
      </group>
    </message>
    <message name="TradingSessionStatusRequest" msgtype="g" msgcat="app">
      <field name="TradSesReqID" required="Y" />
      <field name="SubscriptionRequestType" required="Y" />
      <field name="TradingSessionID" required="N" />
      <field name="TradSesMethod" required="N" />
      <field name="TradSesMode" required="N" />
      <field name="TradingSessionSubID" required="N" />
      <field name="MarketID" required="N" />
      <field name="MarketSegmentID" required="N" />
      <field name="SecurityExchange" required="N" />
    </message>
    <message name="TradingSessionStatus" msgtype="h" msgcat="app">
      <field name="TradingSessionID" required="Y" />
      <field name="TradSesStatus" required="Y" />
      <field name="TradSesReqID" required="N" />
      <field name="TradSesMethod" required="N" />
      <field name="TradSesMode" required="N" />
      <field name="TradingSessionSubID" required="N" />
      <field name="MarketID" required="N" />
      <field name="MarketSegmentID" required="N" />
      <field name="UnsolicitedIndicator" required="N" />
      <field name="TradSesStartTime" required="N" />
      <field name="TradSesOpenTime" required="N" />
      <field name="TradSesPreCloseTime" required="N" />
      <field name="TradSesCloseTime" required="N" />
      <field name="TradSesEndTime" required="N" />
      <field name="TotalVolumeTraded" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="TradSesStatusRejReason" required="N" />
      <field name="ApplID" required="N" />
      <field name="ApplSeqNum" required="N" />
      <field name="ApplLastSeqNum" required="N" />
      <field name="ApplResendFlag" required="N" />
      <field name="TradeDate" required="N" />
      <field name="TradSesEvent" required="N" />
      <field name="TransactTime" required="N" />
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="Product" required="N" />
      <field name="CFICode" required="N" />
      <field name="SecuritySubType" required="N" />
      <field name="StrikeCurrency" required="N" />
      <field name="CouponPaymentDate" required="N" />
      <field name="IssueDate" required="N" />
      <field name="RepoCollateralSecurityType" required="N" />
      <field name="RepurchaseTerm" required="N" />
      <field name="RepurchaseRate" required="N" />
      <field name="Factor" required="N" />
      <field name="CreditRating" required="N" />
      <field name="InstrRegistry" required="N" />
      <field name="CountryOfIssue" required="N" />
      <field name="StateOrProvinceOfIssue" required="N" />
      <field name="LocaleOfIssue" required="N" />
      <field name="RedemptionDate" required="N" />
      <field name="Pool" required="N" />
      <field name="ContractSettlMonth" required="N" />
      <field name="CPProgram" required="N" />
      <field name="CPRegType" required="N" />
      <field name="DatedDate" required="N" />
      <field name="InterestAccrualDate" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="N" />
        <field name="SecurityAltIDSource" required="N" />
      </group>
      <group name="NoEvents" required="N">
        <field name="EventType" required="N" />
        <field name="EventDate" required="N" />
        <field name="EventTime" required="N" />
        <field name="EventPx" required="N" />
        <field name="EventText" required="N" />
        <field name="EncodedEventTextLen" required="N" />
        <field name="EncodedEventText" required="N" />
      </group>
      <field name="ProductComplex" required="N" />
      <field name="SecurityGroup" required="N" />
      <field name="SecurityStatus" required="N" />
      <field name="MaturityTime" required="N" />
      <field name="SettleOnOpenFlag" required="N" />
      <field name="InstrmtAssignmentMethod" required="N" />
      <field name="RestructuringType" required="N" />
      <field name="Seniority" required="N" />
      <field name="NotionalPercentageOutstanding" required="N" />
      <field name="OriginalNotionalPercentageOutstanding" required="N" />
      <field name="AttachmentPoint" required="N" />
      <field name="DetachmentPoint" required="N" />
      <field name="SwapSubClass" required="N" />
      <field name="SettlRateIndex" required="N" />
      <field name="SettlRateIndexLocation" required="N" />
      <field name="OptionExpirationDesc" required="N" />
      <field name="StrikeMultiplier" required="N" />
      <field name="StrikeValue" required="N" />
      <field name="StrikePriceDeterminationMethod" required="N" />
      <field name="StrikePriceBoundaryMethod" required="N" />
      <field name="StrikePriceBoundaryPrecision" required="N" />
      <field name="UnderlyingPriceDeterminationMethod" required="N" />
      <field name="ContractMultiplierUnit" required="N" />
      <field name="FlowScheduleType" required="N" />
      <field name="MinPriceIncrement" required="N" />
      <field name="MinPriceIncrementAmount" required="N" />
      <field name="UnitOfMeasure" required="N" />
      <field name="UnitOfMeasureQty" required="N" />
      <field name="PriceUnitOfMeasure" required="N" />
      <field name="PriceUnitOfMeasureQty" required="N" />
      <field name="TimeUnit" required="N" />
      <field name="SettlMethod" required="N" />
      <field name="ExerciseStyle" required="N" />
      <field name="OptPayoutType" required="N" />
      <field name="OptPayoutAmount" required="N" />
      <field name="PriceQuoteMethod" required="N" />
      <field name="PriceQuoteCurrency" required="N" />
      <field name="ValuationMethod" required="N" />
      <field name="ListMethod" required="N" />
      <field name="CapPrice" required="N" />
      <field name="FloorPrice" required="N" />
      <field name="FlexibleIndicator" required="N" />
      <field name="FlexProductEligibilityIndicator" required="N" />
      <field name="PositionLimit" required="N" />
      <field name="NTPositionLimit" required="N" />
      <field name="SecurityXMLLen" required="N" />
      <field name="SecurityXML" required="N" />
      <field name="SecurityXMLSchema" required="N" />
      <group name="NoInstrumentParties" required="N">
        <field name="InstrumentPartyID" required="N" />
        <field name="InstrumentPartyIDSource" required="N" />
        <field name="InstrumentPartyRole" required="N" />
        <group name="NoInstrumentPartySubIDs" required="N">
          <field name="InstrumentPartySubID" required="N" />
          <field name="InstrumentPartySubIDType" required="N" />
        </group>
      </group>
      <group name="NoComplexEvents" required="N">
        <field name="ComplexEventType" required="N" />
        <field name="ComplexOptPayoutAmount" required="N" />
        <field name="ComplexEventPrice" required="N" />
        <field name="ComplexEventPriceBoundaryMethod" required="N" />
        <field name="ComplexEventPriceBoundaryPrecision" required="N" />
        <field name="ComplexEventPriceTimeType" required="N" />
        <field name="ComplexEventCondition" required="N" />
        <group name="NoComplexEventDates" required="N">
          <field name="ComplexEventStartDate" required="N" />
          <field name="ComplexEventEndDate" required="N" />
          <group name="NoComplexEventTimes" required="N">
            <field name="ComplexEventStartTime" required="N" />
            <field name="ComplexEventEndTime" required="N" />
          </group>
        </group>
      </group>
    </message>
    <message name="Quote" msgtype="S" msgcat="app">
      <field name="QuoteID" required="Y" />
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="Product" required="N" />
      <field name="CFICode" required="N" />
      <field name="SecuritySubType" required="N" />
      <field name="StrikeCurrency" required="N" />
      <field name="CouponPaymentDate" required="N" />
      <field name="IssueDate" required="N" />
      <field name="RepoCollateralSecurityType" required="N" />
      <field name="RepurchaseTerm" required="N" />
      <field name="RepurchaseRate" required="N" />
      <field name="Factor" required="N" />
      <field name="CreditRating" required="N" />
      <field name="InstrRegistry" required="N" />
      <field name="CountryOfIssue" required="N" />
      <field name="StateOrProvinceOfIssue" required="N" />
      <field name="LocaleOfIssue" required="N" />
      <field name="RedemptionDate" required="N" />
      <field name="Pool" required="N" />
      <field name="ContractSettlMonth" required="N" />
      <field name="CPProgram" required="N" />
      <field name="CPRegType" required="N" />
      <field name="DatedDate" required="N" />
      <field name="InterestAccrualDate" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="N" />
        <field name="SecurityAltIDSource" required="N" />
      </group>
      <group name="NoEvents" required="N">
        <field name="EventType" required="N" />
        <field name="EventDate" required="N" />
        <field name="EventTime" required="N" />
        <field name="EventPx" required="N" />
        <field name="EventText" required="N" />
        <field name="EncodedEventTextLen" required="N" />
        <field name="EncodedEventText" required="N" />
      </group>
      <field name="ProductComplex" required="N" />
      <field name="SecurityGroup" required="N" />
      <field name="SecurityStatus" required="N" />
      <field name="MaturityTime" required="N" />
      <field name="SettleOnOpenFlag" required="N" />
      <field name="InstrmtAssignmentMethod" required="N" />
      <field name="RestructuringType" required="N" />
      <field name="Seniority" required="N" />
      <field name="NotionalPercentageOutstanding" required="N" />
      <field name="OriginalNotionalPercentageOutstanding" required="N" />
      <field name="AttachmentPoint" required="N" />
      <field name="DetachmentPoint" required="N" />
      <field name="SwapSubClass" required="N" />
      <field name="SettlRateIndex" required="N" />
      <field name="SettlRateIndexLocation" required="N" />
      <field name="OptionExpirationDesc" required="N" />
      <field name="StrikeMultiplier" required="N" />
      <field name="StrikeValue" required="N" />
      <field name="StrikePriceDeterminationMethod" required="N" />
      <field name="StrikePriceBoundaryMethod" required="N" />
      <field name="StrikePriceBoundaryPrecision" required="N" />
      <field name="UnderlyingPriceDeterminationMethod" required="N" />
      <field name="ContractMultiplierUnit" required="N" />
      <field name="FlowScheduleType" required="N" />
      <field name="MinPriceIncrement" required="N" />
      <field name="MinPriceIncrementAmount" required="N" />
      <field name="UnitOfMeasure" required="N" />
      <field name="UnitOfMeasureQty" required="N" />
      <field name="PriceUnitOfMeasure" required="N" />
      <field name="PriceUnitOfMeasureQty" required="N" />
      <field name="TimeUnit" required="N" />
      <field name="SettlMethod" required="N" />
      <field name="ExerciseStyle" required="N" />
      <field name="OptPayoutType" required="N" />
      <field name="OptPayoutAmount" required="N" />
      <field name="PriceQuoteMethod" required="N" />
      <field name="PriceQuoteCurrency" required="N" />
      <field name="ValuationMethod" required="N" />
      <field name="ListMethod" required="N" />
      <field name="CapPrice" required="N" />
      <field name="FloorPrice" required="N" />
      <field name="FlexibleIndicator" required="N" />
      <field name="FlexProductEligibilityIndicator" required="N" />
      <field name="PositionLimit" required="N" />
      <field name="NTPositionLimit" required="N" />
      <field name="SecurityXMLLen" required="N" />
      <field name="SecurityXML" required="N" />
      <field name="SecurityXMLSchema" required="N" />
      <group name="NoInstrumentParties" required="N">
        <field name="InstrumentPartyID" required="N" />
        <field name="InstrumentPartyIDSource" required="N" />
        <field name="InstrumentPartyRole" required="N" />
        <group name="NoInstrumentPartySubIDs" required="N">
          <field name="InstrumentPartySubID" required="N" />
          <field name="InstrumentPartySubIDType" required="N" />
        </group>
      </group>
      <group name="NoComplexEvents" required="N">
        <field name="ComplexEventType" required="N" />
        <field name="ComplexOptPayoutAmount" required="N" />
        <field name="ComplexEventPrice" required="N" />
        <field name="ComplexEventPriceBoundaryMethod" required="N" />
        <field name="ComplexEventPriceBoundaryPrecision" required="N" />
        <field name="ComplexEventPriceTimeType" required="N" />
        <field name="ComplexEventCondition" required="N" />
        <group name="NoComplexEventDates" required="N">
          <field name="ComplexEventStartDate" required="N" />
          <field name="ComplexEventEndDate" required="N" />
          <group name="NoComplexEventTimes" required="N">
            <field name="ComplexEventStartTime" required="N" />
            <field name="ComplexEventEndTime" required="N" />
          </group>
        </group>
      </group>
      <field name="BidPx" required="N" />
      <field name="OfferPx" required="N" />
      <field name="BidSize" required="N" />
      <field name="OfferSize" required="N" />
      <field name="TransactTime" required="N" />
      <field name="QuoteReqID" required="N" />
      <field name="QuoteResponseLevel" required="N" />
      <field name="TradingSessionID" required="N" />
      <field name="Account" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="N" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="N" />
        <field name="PartyRoleQualifier" required="N" />
        <group name="NoPartySubIDs" required="N">
          <field name="PartySubID" required="N" />
          <field name="PartySubIDType" required="N" />
        </group>
      </group>
      <field name="Currency" required="N" />
      <field name="QuoteType" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="MaturityDay" required="N" />
    </message>
    <message name="QuoteCancel" msgtype="Z" msgcat="app">
      <field name="QuoteID" required="N" />
      <field name="QuoteCancelType" required="Y" />
      <field name="QuoteReqID" required="N" />
      <field name="QuoteResponseLevel" required="N" />
      <field name="TradingSessionID" required="N" />
      <field name="Account" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="N" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="N" />
        <field name="PartyRoleQualifier" required="N" />
        <group name="NoPartySubIDs" required="N">
          <field name="PartySubID" required="N" />
          <field name="PartySubIDType" required="N" />
        </group>
      </group>
      <group name="NoQuoteEntries" required="N">
        <field name="Symbol" required="N" />
        <field name="SymbolSfx" required="N" />
        <field name="SecurityID" required="N" />
        <field name="SecurityIDSource" required="N" />
        <field name="SecurityType" required="N" />
        <field name="MaturityMonthYear" required="N" />
        <field name="PutOrCall" required="N" />
        <field name="StrikePrice" required="N" />
        <field name="OptAttribute" required="N" />
        <field name="ContractMultiplier" required="N" />
        <field name="CouponRate" required="N" />
        <field name="SecurityExchange" required="N" />
        <field name="Issuer" required="N" />
        <field name="EncodedIssuerLen" required="N" />
        <field name="EncodedIssuer" required="N" />
        <field name="SecurityDesc" required="N" />
        <field name="EncodedSecurityDescLen" required="N" />
        <field name="EncodedSecurityDesc" required="N" />
        <field name="MaturityDate" required="N" />
        <field name="Product" required="N" />
        <field name="CFICode" required="N" />
        <field name="SecuritySubType" required="N" />
        <field name="StrikeCurrency" required="N" />
        <field name="CouponPaymentDate" required="N" />
        <field name="IssueDate" required="N" />
        <field name="RepoCollateralSecurityType" required="N" />
        <field name="RepurchaseTerm" required="N" />
        <field name="RepurchaseRate" required="N" />
        <field name="Factor" required="N" />
        <field name="CreditRating" required="N" />
        <field name="InstrRegistry" required="N" />
        <field name="CountryOfIssue" required="N" />
        <field name="StateOrProvinceOfIssue" required="N" />
        <field name="LocaleOfIssue" required="N" />
        <field name="RedemptionDate" required="N" />
        <field name="Pool" required="N" />
        <field name="ContractSettlMonth" required="N" />
        <field name="CPProgram" required="N" />
        <field name="CPRegType" required="N" />
        <field name="DatedDate" required="N" />
        <field name="InterestAccrualDate" required="N" />
        <group name="NoSecurityAltID" required="N">
          <field name="SecurityAltID" required="N" />
          <field name="SecurityAltIDSource" required="N" />
        </group>
        <group name="NoEvents" required="N">
          <field name="EventType" required="N" />
          <field name="EventDate" required="N" />
          <field name="EventTime" required="N" />
          <field name="EventPx" required="N" />
          <field name="EventText" required="N" />
          <field name="EncodedEventTextLen" required="N" />
          <field name="EncodedEventText" required="N" />
        </group>
        <field name="ProductComplex" required="N" />
        <field name="SecurityGroup" required="N" />
        <field name="SecurityStatus" required="N" />
        <field name="MaturityTime" required="N" />
        <field name="SettleOnOpenFlag" required="N" />
        <field name="InstrmtAssignmentMethod" required="N" />
        <field name="RestructuringType" required="N" />
        <field name="Seniority" required="N" />
        <field name="NotionalPercentageOutstanding" required="N" />
        <field name="OriginalNotionalPercentageOutstanding" required="N" />
        <field name="AttachmentPoint" required="N" />
        <field name="DetachmentPoint" required="N" />
        <field name="SwapSubClass" required="N" />
        <field name="SettlRateIndex" required="N" />
        <field name="SettlRateIndexLocation" required="N" />
        <field name="OptionExpirationDesc" required="N" />
        <field name="StrikeMultiplier" required="N" />
        <field name="StrikeValue" required="N" />
        <field name="StrikePriceDeterminationMethod" required="N" />
        <field name="StrikePriceBoundaryMethod" required="N" />
        <field name="StrikePriceBoundaryPrecision" required="N" />
        <field name="UnderlyingPriceDeterminationMethod" required="N" />
        <field name="ContractMultiplierUnit" required="N" />
        <field name="FlowScheduleType" required="N" />
        <field name="MinPriceIncrement" required="N" />
        <field name="MinPriceIncrementAmount" required="N" />
        <field name="UnitOfMeasure" required="N" />
        <field name="UnitOfMeasureQty" required="N" />
        <field name="PriceUnitOfMeasure" required="N" />
        <field name="PriceUnitOfMeasureQty" required="N" />
        <field name="TimeUnit" required="N" />
        <field name="SettlMethod" required="N" />
        <field name="ExerciseStyle" required="N" />
        <field name="OptPayoutType" required="N" />
        <field name="OptPayoutAmount" required="N" />
        <field name="PriceQuoteMethod" required="N" />
        <field name="PriceQuoteCurrency" required="N" />
        <field name="ValuationMethod" required="N" />
        <field name="ListMethod" required="N" />
        <field name="CapPrice" required="N" />
        <field name="FloorPrice" required="N" />
        <field name="FlexibleIndicator" required="N" />
        <field name="FlexProductEligibilityIndicator" required="N" />
        <field name="PositionLimit" required="N" />
        <field name="NTPositionLimit" required="N" />
        <field name="SecurityXMLLen" required="N" />
        <field name="SecurityXML" required="N" />
        <field name="SecurityXMLSchema" required="N" />
        <group name="NoInstrumentParties" required="N">
          <field name="InstrumentPartyID" required="N" />
          <field name="InstrumentPartyIDSource" required="N" />
          <field name="InstrumentPartyRole" required="N" />
          <group name="NoInstrumentPartySubIDs" required="N">
            <field name="InstrumentPartySubID" required="N" />
            <field name="InstrumentPartySubIDType" required="N" />
          </group>
        </group>
        <group name="NoComplexEvents" required="N">
          <field name="ComplexEventType" required="N" />
          <field name="ComplexOptPayoutAmount" required="N" />
          <field name="ComplexEventPrice" required="N" />
          <field name="ComplexEventPriceBoundaryMethod" required="N" />
          <field name="ComplexEventPriceBoundaryPrecision" required="N" />
          <field name="ComplexEventPriceTimeType" required="N" />
          <field name="ComplexEventCondition" required="N" />
          <group name="NoComplexEventDates" required="N">
            <field name="ComplexEventStartDate" required="N" />
            <field name="ComplexEventEndDate" required="N" />
            <group name="NoComplexEventTimes" required="N">
              <field name="ComplexEventStartTime" required="N" />
              <field name="ComplexEventEndTime" required="N" />
            </group>
          </group>
        </group>
        <field name="MaturityDay" required="N" />
      </group>
    </message>
    <message name="MassQuoteAcknowledgement" msgtype="b" msgcat="app">
      <field name="QuoteID" required="N" />
      <field name="QuoteStatus" required="N" />
      <field name="Text" required="N" />
    </message>
    <message name="QuoteStatusReport" msgtype="AI" msgcat="app">
      <field name="QuoteID" required="N" />
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="Product" required="N" />
      <field name="CFICode" required="N" />
      <field name="SecuritySubType" required="N" />
      <field name="StrikeCurrency" required="N" />
      <field name="CouponPaymentDate" required="N" />
      <field name="IssueDate" required="N" />
      <field name="RepoCollateralSecurityType" required="N" />
      <field name="RepurchaseTerm" required="N" />
      <field name="RepurchaseRate" required="N" />
      <field name="Factor" required="N" />
      <field name="CreditRating" required="N" />
      <field name="InstrRegistry" required="N" />
      <field name="CountryOfIssue" required="N" />
      <field name="StateOrProvinceOfIssue" required="N" />
      <field name="LocaleOfIssue" required="N" />
      <field name="RedemptionDate" required="N" />
      <field name="Pool" required="N" />
      <field name="ContractSettlMonth" required="N" />
      <field name="CPProgram" required="N" />
      <field name="CPRegType" required="N" />
      <field name="DatedDate" required="N" />
      <field name="InterestAccrualDate" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="N" />
        <field name="SecurityAltIDSource" required="N" />
      </group>
      <group name="NoEvents" required="N">
        <field name="EventType" required="N" />
        <field name="EventDate" required="N" />
        <field name="EventTime" required="N" />
        <field name="EventPx" required="N" />
        <field name="EventText" required="N" />
        <field name="EncodedEventTextLen" required="N" />
        <field name="EncodedEventText" required="N" />
      </group>
      <field name="ProductComplex" required="N" />
      <field name="SecurityGroup" required="N" />
      <field name="SecurityStatus" required="N" />
      <field name="MaturityTime" required="N" />
      <field name="SettleOnOpenFlag" required="N" />
      <field name="InstrmtAssignmentMethod" required="N" />
      <field name="RestructuringType" required="N" />
      <field name="Seniority" required="N" />
      <field name="NotionalPercentageOutstanding" required="N" />
      <field name="OriginalNotionalPercentageOutstanding" required="N" />
      <field name="AttachmentPoint" required="N" />
      <field name="DetachmentPoint" required="N" />
      <field name="SwapSubClass" required="N" />
      <field name="SettlRateIndex" required="N" />
      <field name="SettlRateIndexLocation" required="N" />
      <field name="OptionExpirationDesc" required="N" />
      <field name="StrikeMultiplier" required="N" />
      <field name="StrikeValue" required="N" />
      <field name="StrikePriceDeterminationMethod" required="N" />
      <field name="StrikePriceBoundaryMethod" required="N" />
      <field name="StrikePriceBoundaryPrecision" required="N" />
      <field name="UnderlyingPriceDeterminationMethod" required="N" />
      <field name="ContractMultiplierUnit" required="N" />
      <field name="FlowScheduleType" required="N" />
      <field name="MinPriceIncrement" required="N" />
      <field name="MinPriceIncrementAmount" required="N" />
      <field name="UnitOfMeasure" required="N" />
      <field name="UnitOfMeasureQty" required="N" />
      <field name="PriceUnitOfMeasure" required="N" />
      <field name="PriceUnitOfMeasureQty" required="N" />
      <field name="TimeUnit" required="N" />
      <field name="SettlMethod" required="N" />
      <field name="ExerciseStyle" required="N" />
      <field name="OptPayoutType" required="N" />
      <field name="OptPayoutAmount" required="N" />
      <field name="PriceQuoteMethod" required="N" />
      <field name="PriceQuoteCurrency" required="N" />
      <field name="ValuationMethod" required="N" />
      <field name="ListMethod" required="N" />
      <field name="CapPrice" required="N" />
      <field name="FloorPrice" required="N" />
      <field name="FlexibleIndicator" required="N" />
      <field name="FlexProductEligibilityIndicator" required="N" />
      <field name="PositionLimit" required="N" />
      <field name="NTPositionLimit" required="N" />
      <field name="SecurityXMLLen" required="N" />
      <field name="SecurityXML" required="N" />
      <field name="SecurityXMLSchema" required="N" />
      <group name="NoInstrumentParties" required="N">
        <field name="InstrumentPartyID" required="N" />
        <field name="InstrumentPartyIDSource" required="N" />
        <field name="InstrumentPartyRole" required="N" />
        <group name="NoInstrumentPartySubIDs" required="N">
          <field name="InstrumentPartySubID" required="N" />
          <field name="InstrumentPartySubIDType" required="N" />
        </group>
      </group>
      <group name="NoComplexEvents" required="N">
        <field name="ComplexEventType" required="N" />
        <field name="ComplexOptPayoutAmount" required="N" />
        <field name="ComplexEventPrice" required="N" />
        <field name="ComplexEventPriceBoundaryMethod" required="N" />
        <field name="ComplexEventPriceBoundaryPrecision" required="N" />
        <field name="ComplexEventPriceTimeType" required="N" />
        <field name="ComplexEventCondition" required="N" />
        <group name="NoComplexEventDates" required="N">
          <field name="ComplexEventStartDate" required="N" />
          <field name="ComplexEventEndDate" required="N" />
          <group name="NoComplexEventTimes" required="N">
            <field name="ComplexEventStartTime" required="N" />
            <field name="ComplexEventEndTime" required="N" />
          </group>
        </group>
      </group>
      <field name="MaturityDay" required="N" />
      <field name="QuoteStatus" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
    </message>
    <message name="MarketDataRequest" msgtype="V" msgcat="app">
      <field name="MDReqID" required="Y" />
      <field name="SubscriptionRequestType" required="Y" />
      <field name="MarketDepth" required="N" />
      <field name="MDUpdateType" required="N" />
      <field name="AggregatedBook" required="N" />
      <group name="NoMDEntryTypes" required="N">
        <field name="MDEntryType" required="Y" />
      </group>
      <group name="NoRelatedSym" required="N">
        <field name="Symbol" required="N" />
        <field name="SymbolSfx" required="N" />
        <field name="SecurityID" required="N" />
        <field name="SecurityIDSource" required="N" />
        <field name="SecurityType" required="N" />
        <field name="MaturityMonthYear" required="N" />
        <field name="PutOrCall" required="N" />
        <field name="StrikePrice" required="N" />
        <field name="OptAttribute" required="N" />
        <field name="ContractMultiplier" required="N" />
        <field name="CouponRate" required="N" />
        <field name="SecurityExchange" required="N" />
        <field name="Issuer" required="N" />
        <field name="EncodedIssuerLen" required="N" />
        <field name="EncodedIssuer" required="N" />
        <field name="SecurityDesc" required="N" />
        <field name="EncodedSecurityDescLen" required="N" />
        <field name="EncodedSecurityDesc" required="N" />
        <field name="MaturityDate" required="N" />
        <field name="Product" required="N" />
        <field name="CFICode" required="N" />
        <field name="SecuritySubType" required="N" />
        <field name="StrikeCurrency" required="N" />
        <field name="CouponPaymentDate" required="N" />
        <field name="IssueDate" required="N" />
        <field name="RepoCollateralSecurityType" required="N" />
        <field name="RepurchaseTerm" required="N" />
        <field name="RepurchaseRate" required="N" />
        <field name="Factor" required="N" />
        <field name="CreditRating" required="N" />
        <field name="InstrRegistry" required="N" />
        <field name="CountryOfIssue" required="N" />
        <field name="StateOrProvinceOfIssue" required="N" />
        <field name="LocaleOfIssue" required="N" />
        <field name="RedemptionDate" required="N" />
        <field name="Pool" required="N" />
        <field name="ContractSettlMonth" required="N" />
        <field name="CPProgram" required="N" />
        <field name="CPRegType" required="N" />
        <field name="DatedDate" required="N" />
        <field name="InterestAccrualDate" required="N" />
        <group name="NoSecurityAltID" required="N">
          <field name="SecurityAltID" required="N" />
          <field name="SecurityAltIDSource" required="N" />
        </group>
        <group name="NoEvents" required="N">
          <field name="EventType" required="N" />
          <field name="EventDate" required="N" />
          <field name="EventTime" required="N" />
          <field name="EventPx" required="N" />
          <field name="EventText" required="N" />
          <field name="EncodedEventTextLen" required="N" />
          <field name="EncodedEventText" required="N" />
        </group>
        <field name="ProductComplex" required="N" />
        <field name="SecurityGroup" required="N" />
        <field name="SecurityStatus" required="N" />
        <field name="MaturityTime" required="N" />
        <field name="SettleOnOpenFlag" required="N" />
        <field name="InstrmtAssignmentMethod" required="N" />
        <field name="RestructuringType" required="N" />
        <field name="Seniority" required="N" />
        <field name="NotionalPercentageOutstanding" required="N" />
        <field name="OriginalNotionalPercentageOutstanding" required="N" />
        <field name="AttachmentPoint" required="N" />
        <field name="DetachmentPoint" required="N" />
        <field name="SwapSubClass" required="N" />
        <field name="SettlRateIndex" required="N" />
        <field name="SettlRateIndexLocation" required="N" />
        <field name="OptionExpirationDesc" required="N" />
        <field name="StrikeMultiplier" required="N" />
        <field name="StrikeValue" required="N" />
        <field name="StrikePriceDeterminationMethod" required="N" />
        <field name="StrikePriceBoundaryMethod" required="N" />
        <field name="StrikePriceBoundaryPrecision" required="N" />
        <field name="UnderlyingPriceDeterminationMethod" required="N" />
        <field name="ContractMultiplierUnit" required="N" />
        <field name="FlowScheduleType" required="N" />
        <field name="MinPriceIncrement" required="N" />
        <field name="MinPriceIncrementAmount" required="N" />
        <field name="UnitOfMeasure" required="N" />
        <field name="UnitOfMeasureQty" required="N" />
        <field name="PriceUnitOfMeasure" required="N" />
        <field name="PriceUnitOfMeasureQty" required="N" />
        <field name="TimeUnit" required="N" />
        <field name="SettlMethod" required="N" />
        <field name="ExerciseStyle" required="N" />
        <field name="OptPayoutType" required="N" />
        <field name="OptPayoutAmount" required="N" />
        <field name="PriceQuoteMethod" required="N" />
        <field name="PriceQuoteCurrency" required="N" />
        <field name="ValuationMethod" required="N" />
        <field name="ListMethod" required="N" />
        <field name="CapPrice" required="N" />
        <field name="FloorPrice" required="N" />
        <field name="FlexibleIndicator" required="N" />
        <field name="FlexProductEligibilityIndicator" required="N" />
        <field name="PositionLimit" required="N" />
        <field name="NTPositionLimit" required="N" />
        <field name="SecurityXMLLen" required="N" />
        <field name="SecurityXML" required="N" />
        <field name="SecurityXMLSchema" required="N" />
        <group name="NoInstrumentParties" required="N">
          <field name="InstrumentPartyID" required="N" />
          <field name="InstrumentPartyIDSource" required="N" />
          <field name="InstrumentPartyRole" required="N" />
          <group name="NoInstrumentPartySubIDs" required="N">
            <field name="InstrumentPartySubID" required="N" />
            <field name="InstrumentPartySubIDType" required="N" />
          </group>
        </group>
        <group name="NoComplexEvents" required="N">
          <field name="ComplexEventType" required="N" />
          <field name="ComplexOptPayoutAmount" required="N" />
          <field name="ComplexEventPrice" required="N" />
          <field name="ComplexEventPriceBoundaryMethod" required="N" />
          <field name="ComplexEventPriceBoundaryPrecision" required="N" />
          <field name="ComplexEventPriceTimeType" required="N" />
          <field name="ComplexEventCondition" required="N" />
          <group name="NoComplexEventDates" required="N">
            <field name="ComplexEventStartDate" required="N" />
            <field name="ComplexEventEndDate" required="N" />
            <group name="NoComplexEventTimes" required="N">
              <field name="ComplexEventStartTime" required="N" />
              <field name="ComplexEventEndTime" required="N" />
            </group>
          </group>
        </group>
        <field name="MaturityDay" required="N" />
        <group name="NoUnderlyings" required="N">
          <field name="UnderlyingSymbol" required="N" />
          <field name="UnderlyingSymbolSfx" required="N" />
          <field name="UnderlyingSecurityID" required="N" />
          <field name="UnderlyingSecurityIDSource" required="N" />
          <group name="NoUnderlyingSecurityAltID" required="N">
            <field name="UnderlyingSecurityAltID" required="N" />
            <field name="UnderlyingSecurityAltIDSource" required="N" />
          </group>
          <field name="UnderlyingProduct" required="N" />
          <field name="UnderlyingCFICode" required="N" />
          <field name="UnderlyingSecurityType" required="N" />
          <field name="UnderlyingSecuritySubType" required="N" />
          <field name="UnderlyingMaturityMonthYear" required="N" />
          <field name="UnderlyingMaturityDate" required="N" />
          <field name="UnderlyingMaturityTime" required="N" />
          <field name="UnderlyingCouponPaymentDate" required="N" />
          <field name="UnderlyingRestructuringType" required="N" />
          <field name="UnderlyingSeniority" required="N" />
          <field name="UnderlyingNotionalPercentageOutstanding" required="N" />
          <field name="UnderlyingOriginalNotionalPercentageOutstanding" required="N" />
          <field name="UnderlyingAttachmentPoint" required="N" />
          <field name="UnderlyingDetachmentPoint" required="N" />
          <field name="UnderlyingIssueDate" required="N" />
          <field name="UnderlyingRepoCollateralSecurityType" required="N" />
          <field name="UnderlyingRepurchaseTerm" required="N" />
          <field name="UnderlyingRepurchaseRate" required="N" />
          <field name="UnderlyingFactor" required="N" />
          <field name="UnderlyingCreditRating" required="N" />
          <field name="UnderlyingInstrRegistry" required="N" />
          <field name="UnderlyingCountryOfIssue" required="N" />
          <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
          <field name="UnderlyingLocaleOfIssue" required="N" />
          <field name="UnderlyingRedemptionDate" required="N" />
          <field name="UnderlyingStrikePrice" required="N" />
          <field name="UnderlyingStrikeCurrency" required="N" />
          <field name="UnderlyingOptAttribute" required="N" />
          <field name="UnderlyingContractMultiplier" required="N" />
          <field name="UnderlyingContractMultiplierUnit" required="N" />
          <field name="UnderlyingFlowScheduleType" required="N" />
          <field name="UnderlyingUnitOfMeasure" required="N" />
          <field name="UnderlyingUnitOfMeasureQty" required="N" />
          <field name="UnderlyingPriceUnitOfMeasure" required="N" />
          <field name="UnderlyingPriceUnitOfMeasureQty" required="N" />
          <field name="UnderlyingTimeUnit" required="N" />
          <field name="UnderlyingExerciseStyle" required="N" />
          <field name="UnderlyingPriceQuoteCurrency" required="N" />
          <field name="UnderlyingCouponRate" required="N" />
          <field name="UnderlyingSecurityExchange" required="N" />
          <field name="UnderlyingIssuer" required="N" />
          <field name="EncodedUnderlyingIssuerLen" required="N" />
          <field name="EncodedUnderlyingIssuer" required="N" />
          <field name="UnderlyingSecurityDesc" required="N" />
          <field name="EncodedUnderlyingSecurityDescLen" required="N" />
          <field name="EncodedUnderlyingSecurityDesc" required="N" />
          <field name="UnderlyingCPProgram" required="N" />
          <field name="UnderlyingCPRegType" required="N" />
          <field name="UnderlyingAllocationPercent" required="N" />
          <field name="UnderlyingCurrency" required="N" />
          <field name="UnderlyingQty" required="N" />
          <field name="UnderlyingSettlementType" required="N" />
          <field name="UnderlyingCashAmount" required="N" />
          <field name="UnderlyingCashType" required="N" />
          <field name="UnderlyingPx" required="N" />
          <field name="UnderlyingDirtyPrice" required="N" />
          <field name="UnderlyingEndPrice" required="N" />
          <field name="UnderlyingStartValue" required="N" />
          <field name="UnderlyingCurrentValue" required="N" />
          <field name="UnderlyingEndValue" required="N" />
          <group name="NoUnderlyingStips" required="N">
            <field name="UnderlyingStipType" required="N" />
            <field name="UnderlyingStipValue" required="N" />
          </group>
          <field name="UnderlyingAdjustedQuantity" required="N" />
          <field name="UnderlyingFXRate" required="N" />
          <field name="UnderlyingFXRateCalc" required="N" />
          <field name="UnderlyingCapValue" required="N" />
          <group name="NoUndlyInstrumentParties" required="N">
            <field name="UnderlyingInstrumentPartyID" required="N" />
            <field name="UnderlyingInstrumentPartyIDSource" required="N" />
            <field name="UnderlyingInstrumentPartyRole" required="N" />
            <group name="NoUndlyInstrumentPartySubIDs" required="N">
              <field name="UnderlyingInstrumentPartySubID" required="N" />
              <field name="UnderlyingInstrumentPartySubIDType" required="N" />
            </group>
          </group>
          <field name="UnderlyingSettlMethod" required="N" />
          <field name="UnderlyingPutOrCall" required="N" />
        </group>
        <field name="Currency" required="N" />
        <field name="QuoteType" required="N" />
        <field name="SettlType" required="N" />
        <field name="SettlDate" required="N" />
        <field name="MDEntrySize" required="N" />
        <field name="MDStreamID" required="N" />
      </group>
      <field name="OpenCloseSettlFlag" required="N" />
      <field name="Scope" required="N" />
      <field name="MDImplicitDelete" required="N" />
      <field name="ApplQueueAction" required="N" />
      <field name="ApplQueueMax" required="N" />
      <group name="NoTradingSessions" required="N">
        <field name="TradingSessionID" required="N" />
        <field name="TradingSessionSubID" required="N" />
      </group>
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="N" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="N" />
        <field name="PartyRoleQualifier" required="N" />
        <group name="NoPartySubIDs" required="N">
          <field name="PartySubID" required="N" />
          <field name="PartySubIDType" required="N" />
        </group>
      </group>
      <field name="MDQuoteType" required="N" />
    </message>
    <message name="MarketDataSnapshotFullRefresh" msgtype="W" msgcat="app">
      <field name="MDReqID" required="N" />
      <field name="Symbol" required="Y" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="LastUpdateTime" required="Y" />
      <group name="NoMDEntries" required="Y">
        <field name="MDEntryType" required="Y" />
        <field name="MDEntryID" required="N" />
        <field name="MDEntryPx" required="N" />
        <field name="MDEntrySize" required="N" />
        <field name="MDEntryDate" required="N" />
        <field name="MDEntryTime" required="N" />
        <field name="Text" required="N" />
      </group>
    </message>
    <message name="MarketDataIncrementalRefresh" msgtype="X" msgcat="app">
      <field name="MDReqID" required="N" />
      <group name="NoMDEntries" required="Y">
        <field name="MDUpdateAction" required="Y" />
        <field name="MDEntryType" required="N" />
        <field name="MDEntryID" required="N" />
        <field name="Symbol" required="N" />
        <field name="SymbolSfx" required="N" />
        <field name="SecurityType" required="N" />
        <field name="MaturityDate" required="N" />
        <field name="StrikePrice" required="N" />
        <field name="PutOrCall" required="N" />
        <field name="MDEntryPx" required="N" />
        <field name="MDEntrySize" required="N" />
        <field name="MDEntryDate" required="N" />
        <field name="MDEntryTime" required="N" />
        <field name="Text" required="N" />
      </group>
    </message>
    <message name="MarketDataRequestReject" msgtype="Y" msgcat="app">
      <field name="MDReqID" required="Y" />
      <field name="MDReqRejReason" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
    </message>
    <message name="SecurityStatusRequest" msgtype="e" msgcat="app">
      <field name="SecurityStatusReqID" required="Y" />
      <field name="SubscriptionRequestType" required="Y" />
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="Product" required="N" />
      <field name="CFICode" required="N" />
      <field name="SecuritySubType" required="N" />
      <field name="StrikeCurrency" required="N" />
      <field name="CouponPaymentDate" required="N" />
      <field name="IssueDate" required="N" />
      <field name="RepoCollateralSecurityType" required="N" />
      <field name="RepurchaseTerm" required="N" />
      <field name="RepurchaseRate" required="N" />
      <field name="Factor" required="N" />
      <field name="CreditRating" required="N" />
      <field name="InstrRegistry" required="N" />
      <field name="CountryOfIssue" required="N" />
      <field name="StateOrProvinceOfIssue" required="N" />
      <field name="LocaleOfIssue" required="N" />
      <field name="RedemptionDate" required="N" />
      <field name="Pool" required="N" />
      <field name="ContractSettlMonth" required="N" />
      <field name="CPProgram" required="N" />
      <field name="CPRegType" required="N" />
      <field name="DatedDate" required="N" />
      <field name="InterestAccrualDate" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="N" />
        <field name="SecurityAltIDSource" required="N" />
      </group>
      <group name="NoEvents" required="N">
        <field name="EventType" required="N" />
        <field name="EventDate" required="N" />
        <field name="EventTime" required="N" />
        <field name="EventPx" required="N" />
        <field name="EventText" required="N" />
        <field name="EncodedEventTextLen" required="N" />
        <field name="EncodedEventText" required="N" />
      </group>
      <field name="ProductComplex" required="N" />
      <field name="SecurityGroup" required="N" />
      <field name="SecurityStatus" required="N" />
      <field name="MaturityTime" required="N" />
      <field name="SettleOnOpenFlag" required="N" />
      <field name="InstrmtAssignmentMethod" required="N" />
      <field name="RestructuringType" required="N" />
      <field name="Seniority" required="N" />
      <field name="NotionalPercentageOutstanding" required="N" />
      <field name="OriginalNotionalPercentageOutstanding" required="N" />
      <field name="AttachmentPoint" required="N" />
      <field name="DetachmentPoint" required="N" />
      <field name="SwapSubClass" required="N" />
      <field name="SettlRateIndex" required="N" />
      <field name="SettlRateIndexLocation" required="N" />
      <field name="OptionExpirationDesc" required="N" />
      <field name="StrikeMultiplier" required="N" />
      <field name="StrikeValue" required="N" />
      <field name="StrikePriceDeterminationMethod" required="N" />
      <field name="StrikePriceBoundaryMethod" required="N" />
      <field name="StrikePriceBoundaryPrecision" required="N" />
      <field name="UnderlyingPriceDeterminationMethod" required="N" />
      <field name="ContractMultiplierUnit" required="N" />
      <field name="FlowScheduleType" required="N" />
      <field name="MinPriceIncrement" required="N" />
      <field name="MinPriceIncrementAmount" required="N" />
      <field name="UnitOfMeasure" required="N" />
      <field name="UnitOfMeasureQty" required="N" />
      <field name="PriceUnitOfMeasure" required="N" />
      <field name="PriceUnitOfMeasureQty" required="N" />
      <field name="TimeUnit" required="N" />
      <field name="SettlMethod" required="N" />
      <field name="ExerciseStyle" required="N" />
      <field name="OptPayoutType" required="N" />
      <field name="OptPayoutAmount" required="N" />
      <field name="PriceQuoteMethod" required="N" />
      <field name="PriceQuoteCurrency" required="N" />
      <field name="ValuationMethod" required="N" />
      <field name="ListMethod" required="N" />
      <field name="CapPrice" required="N" />
      <field name="FloorPrice" required="N" />
      <field name="FlexibleIndicator" required="N" />
      <field name="FlexProductEligibilityIndicator" required="N" />
      <field name="PositionLimit" required="N" />
      <field name="NTPositionLimit" required="N" />
      <field name="SecurityXMLLen" required="N" />
      <field name="SecurityXML" required="N" />
      <field name="SecurityXMLSchema" required="N" />
      <group name="NoInstrumentParties" required="N">
        <field name="InstrumentPartyID" required="N" />
        <field name="InstrumentPartyIDSource" required="N" />
        <field name="InstrumentPartyRole" required="N" />
        <group name="NoInstrumentPartySubIDs" required="N">
          <field name="InstrumentPartySubID" required="N" />
          <field name="InstrumentPartySubIDType" required="N" />
        </group>
      </group>
      <group name="NoComplexEvents" required="N">
        <field name="ComplexEventType" required="N" />
        <field name="ComplexOptPayoutAmount" required="N" />
        <field name="ComplexEventPrice" required="N" />
        <field name="ComplexEventPriceBoundaryMethod" required="N" />
        <field name="ComplexEventPriceBoundaryPrecision" required="N" />
        <field name="ComplexEventPriceTimeType" required="N" />
        <field name="ComplexEventCondition" required="N" />
        <group name="NoComplexEventDates" required="N">
          <field name="ComplexEventStartDate" required="N" />
          <field name="ComplexEventEndDate" required="N" />
          <group name="NoComplexEventTimes" required="N">
            <field name="ComplexEventStartTime" required="N" />
            <field name="ComplexEventEndTime" required="N" />
          </group>
        </group>
      </group>
      <field name="MaturityDay" required="N" />
      <field name="Currency" required="N" />
      <field name="TradingSessionID" required="N" />
      <field name="TradingSessionSubID" required="N" />
      <group name="NoUnderlyings" required="N">
        <field name="UnderlyingSymbol" required="N" />
        <field name="UnderlyingSymbolSfx" required="N" />
        <field name="UnderlyingSecurityID" required="N" />
        <field name="UnderlyingSecurityIDSource" required="N" />
        <group name="NoUnderlyingSecurityAltID" required="N">
          <field name="UnderlyingSecurityAltID" required="N" />
          <field name="UnderlyingSecurityAltIDSource" required="N" />
        </group>
        <field name="UnderlyingProduct" required="N" />
        <field name="UnderlyingCFICode" required="N" />
        <field name="UnderlyingSecurityType" required="N" />
        <field name="UnderlyingSecuritySubType" required="N" />
        <field name="UnderlyingMaturityMonthYear" required="N" />
        <field name="UnderlyingMaturityDate" required="N" />
        <field name="UnderlyingMaturityTime" required="N" />
        <field name="UnderlyingCouponPaymentDate" required="N" />
        <field name="UnderlyingRestructuringType" required="N" />
        <field name="UnderlyingSeniority" required="N" />
        <field name="UnderlyingNotionalPercentageOutstanding" required="N" />
        <field name="UnderlyingOriginalNotionalPercentageOutstanding" required="N" />
        <field name="UnderlyingAttachmentPoint" required="N" />
        <field name="UnderlyingDetachmentPoint" required="N" />
        <field name="UnderlyingIssueDate" required="N" />
        <field name="UnderlyingRepoCollateralSecurityType" required="N" />
        <field name="UnderlyingRepurchaseTerm" required="N" />
        <field name="UnderlyingRepurchaseRate" required="N" />
        <field name="UnderlyingFactor" required="N" />
        <field name="UnderlyingCreditRating" required="N" />
        <field name="UnderlyingInstrRegistry" required="N" />
        <field name="UnderlyingCountryOfIssue" required="N" />
        <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
        <field name="UnderlyingLocaleOfIssue" required="N" />
        <field name="UnderlyingRedemptionDate" required="N" />
        <field name="UnderlyingStrikePrice" required="N" />
        <field name="UnderlyingStrikeCurrency" required="N" />
        <field name="UnderlyingOptAttribute" required="N" />
        <field name="UnderlyingContractMultiplier" required="N" />
        <field name="UnderlyingContractMultiplierUnit" required="N" />
        <field name="UnderlyingFlowScheduleType" required="N" />
        <field name="UnderlyingUnitOfMeasure" required="N" />
        <field name="UnderlyingUnitOfMeasureQty" required="N" />
        <field name="UnderlyingPriceUnitOfMeasure" required="N" />
        <field name="UnderlyingPriceUnitOfMeasureQty" required="N" />
        <field name="UnderlyingTimeUnit" required="N" />
        <field name="UnderlyingExerciseStyle" required="N" />
        <field name="UnderlyingPriceQuoteCurrency" required="N" />
        <field name="UnderlyingCouponRate" required="N" />
        <field name="UnderlyingSecurityExchange" required="N" />
        <field name="UnderlyingIssuer" required="N" />
        <field name="EncodedUnderlyingIssuerLen" required="N" />
        <field name="EncodedUnderlyingIssuer" required="N" />
        <field name="UnderlyingSecurityDesc" required="N" />
        <field name="EncodedUnderlyingSecurityDescLen" required="N" />
        <field name="EncodedUnderlyingSecurityDesc" required="N" />
        <field name="UnderlyingCPProgram" required="N" />
        <field name="UnderlyingCPRegType" required="N" />
        <field name="UnderlyingAllocationPercent" required="N" />
        <field name="UnderlyingCurrency" required="N" />
        <field name="UnderlyingQty" required="N" />
        <field name="UnderlyingSettlementType" required="N" />
        <field name="UnderlyingCashAmount" required="N" />
        <field name="UnderlyingCashType" required="N" />
        <field name="UnderlyingPx" required="N" />
        <field name="UnderlyingDirtyPrice" required="N" />
        <field name="UnderlyingEndPrice" required="N" />
        <field name="UnderlyingStartValue" required="N" />
        <field name="UnderlyingCurrentValue" required="N" />
        <field name="UnderlyingEndValue" required="N" />
        <group name="NoUnderlyingStips" required="N">
          <field name="UnderlyingStipType" required="N" />
          <field name="UnderlyingStipValue" required="N" />
        </group>
        <field name="UnderlyingAdjustedQuantity" required="N" />
        <field name="UnderlyingFXRate" required="N" />
        <field name="UnderlyingFXRateCalc" required="N" />
        <field name="UnderlyingCapValue" required="N" />
        <group name="NoUndlyInstrumentParties" required="N">
          <field name="UnderlyingInstrumentPartyID" required="N" />
          <field name="UnderlyingInstrumentPartyIDSource" required="N" />
          <field name="UnderlyingInstrumentPartyRole" required="N" />
          <group name="NoUndlyInstrumentPartySubIDs" required="N">
            <field name="UnderlyingInstrumentPartySubID" required="N" />
            <field name="UnderlyingInstrumentPartySubIDType" required="N" />
          </group>
        </group>
        <field name="UnderlyingSettlMethod" required="N" />
        <field name="UnderlyingPutOrCall" required="N" />
      </group>
      <field name="MarketID" required="N" />
      <field name="MarketSegmentID" required="N" />
    </message>
    <message name="SecurityStatus" msgtype="f" msgcat="app">
      <field name="SecurityStatusReqID" required="N" />
      <field name="Symbol" required="Y" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="UnsolicitedIndicator" required="N" />
      <field name="SecurityTradingStatus" required="N" />
      <field name="TransactTime" required="N" />
      <field name="Text" required="N" />
    </message>
  </messages>
  <trailer />
  <components />
  <fields>
    <field number="1" name="Account" type="STRING" />
    <field number="6" name="AvgPx" type="PRICE" />
    <field number="11" name="ClOrdID" type="STRING" />
    <field number="12" name="Commission" type="AMT" />
    <field number="13" name="CommType" type="CHAR" />
    <field number="14" name="CumQty" type="QTY" />
    <field number="15" name="Currency" type="CURRENCY" />
    <field number="17" name="ExecID" type="STRING" />
    <field number="18" name="ExecInst" type="MULTIPLECHARVALUE">
      <value enum="0" description="STAY_ON_OFFER_SIDE" />
      <value enum="1" description="NOT_HELD" />
      <value enum="2" description="WORK" />
      <value enum="3" description="GO_ALONG" />
      <value enum="4" description="OVER_THE_DAY" />
      <value enum="5" description="HELD" />
      <value enum="6" description="PARTICIPATE_DO_NOT_INITIATE" />
      <value enum="7" description="STRICT_SCALE" />
      <value enum="8" description="TRY_TO_SCALE" />
      <value enum="9" description="STAY_ON_BID_SIDE" />
      <value enum="A" description="NO_CROSS" />
      <value enum="B" description="OK_TO_CROSS" />
      <value enum="C" description="CALL_FIRST" />
      <value enum="D" description="PERCENT_OF_VOLUME" />
      <value enum="E" description="DO_NOT_INCREASE" />
      <value enum="F" description="DO_NOT_REDUCE" />
      <value enum="G" description="ALL_OR_NONE" />
      <value enum="I" description="INSTITUTIONS_ONLY" />
      <value enum="L" description="LAST_PEG" />
      <value enum="M" description="MIDPOINT_PEG" />
      <value enum="N" description="NON_NEGOTIABLE" />
      <value enum="O" description="OPENING_PEG" />
      <value enum="P" description="MARKET_PEG" />
      <value enum="R" description="PRIMARY_PEG" />
      <value enum="S" description="SUSPEND" />
      <value enum="U" description="CUSTOMER_DISPLAY" />
      <value enum="V" description="NETTING" />
      <value enum="W" description="VWAP_PEG" />
      <value enum="T" description="FIXED_PEG" />
      <value enum="H" description="REINSTATE_ON_SYSTEM_FAILURE" />
      <value enum="J" description="REINSTATE_ON_HALT" />
      <value enum="K" description="CANCEL_ON_HALT" />
      <value enum="Q" description="CANCEL_ON_SYSTEM_FAILURE" />
      <value enum="X" description="TRADE_ALONG" />
      <value enum="Y" description="TRY_TO_STOP" />
      <value enum="Z" description="CANCEL_IF_NOT_BEST" />
      <value enum="a" description="TRAILING_STOP_PEG" />
      <value enum="b" description="STRICT_LIMIT" />
      <value enum="c" description="IGNORE_PRICE_CHECKS" />
      <value enum="d" description="PEG_TO_LIMIT" />
      <value enum="e" description="WORK_TO_TARGET_STRATEGY" />
      <value enum="f" description="INTERMARKET_SWEEP" />
      <value enum="g" description="EXTERNAL_ROUTING_ALLOWED" />
      <value enum="h" description="EXTERNAL_ROUTING_NOT_ALLOWED" />
      <value enum="i" description="IMBALANCE_ONLY" />
      <value enum="j" description="SINGLE_EXECUTION_FOR_BLOCK" />
      <value enum="k" description="BEST_EXECUTION" />
      <value enum="l" description="SUSPEND_ON_SYSTEM_FAILURE" />
      <value enum="m" description="SUSPEND_ON_HALT" />
      <value enum="n" description="REINSTATE_ON_DISCONNECT" />
      <value enum="o" description="CANCEL_ON_DISCONNECT" />
      <value enum="p" description="SUSPEND_ON_DISCONNECT" />
      <value enum="q" description="RELEASE" />
      <value enum="r" description="DELTA_NEUTRAL" />
      <value enum="s" description="DURATION_NEUTRAL" />
      <value enum="t" description="FX_NEUTRAL" />
      <value enum="u" description="MINIMUM_GUARANTEED_FILL" />
      <value enum="v" description="BYPASS_HIDDEN_LIQUIDITY" />
      <value enum="w" description="LOCK" />
      <value enum="x" description="IGNORE_NOTIONAL_CHECKS" />
      <value enum="y" description="TRADE_AT_REFERENCE_PRICE" />
      <value enum="z" description="ALLOW_FACILITATION" />
    </field>
    <field number="19" name="ExecRefID" type="STRING" />
    <field number="21" name="HandlInst" type="CHAR">
      <value enum="1" description="AUTOMATED" />
      <value enum="2" description="AUTOMATED_WITH_INTERVENTION" />
      <value enum="3" description="MANUAL" />
    </field>
    <field number="22" name="SecurityIDSource" type="STRING" />
    <field number="23" name="IOIID" type="STRING" />
    <field number="29" name="LastCapacity" type="CHAR" />
    <field number="30" name="LastMkt" type="EXCHANGE" />
    <field number="31" name="LastPx" type="PRICE" />
    <field number="32" name="LastQty" type="QTY" />
    <field number="35" name="MsgType" type="STRING">
      <value enum="0" description="HEARTBEAT" />
      <value enum="1" description="TEST_REQUEST" />
      <value enum="2" description="RESEND_REQUEST" />
      <value enum="3" description="REJECT" />
      <value enum="4" description="SEQUENCE_RESET" />
      <value enum="5" description="LOGOUT" />
      <value enum="6" description="IOI" />
      <value enum="7" description="ADVERTISEMENT" />
      <value enum="8" description="EXECUTION_REPORT" />
      <value enum="9" description="ORDER_CANCEL_REJECT" />
      <value enum="A" description="LOGON" />
      <value enum="B" description="NEWS" />
      <value enum="C" description="EMAIL" />
      <value enum="D" description="NEW_ORDER_SINGLE" />
      <value enum="E" description="NEW_ORDER_LIST" />
      <value enum="F" description="ORDER_CANCEL_REQUEST" />
      <value enum="G" description="ORDER_CANCEL_REPLACE_REQUEST" />
      <value enum="H" description="ORDER_STATUS_REQUEST" />
      <value enum="J" description="ALLOCATION_INSTRUCTION" />
      <value enum="K" description="LIST_CANCEL_REQUEST" />
      <value enum="L" description="LIST_EXECUTE" />
      <value enum="M" description="LIST_STATUS_REQUEST" />
      <value enum="N" description="LIST_STATUS" />
      <value enum="P" description="ALLOCATION_INSTRUCTION_ACK" />
      <value enum="Q" description="DONT_KNOW_TRADE" />
      <value enum="R" description="QUOTE_REQUEST" />
      <value enum="S" description="QUOTE" />
      <value enum="T" description="SETTLEMENT_INSTRUCTIONS" />
      <value enum="V" description="MARKET_DATA_REQUEST" />
      <value enum="W" description="MARKET_DATA_SNAPSHOT_FULL_REFRESH" />
      <value enum="X" description="MARKET_DATA_INCREMENTAL_REFRESH" />
      <value enum="Y" description="MARKET_DATA_REQUEST_REJECT" />
      <value enum="Z" description="QUOTE_CANCEL" />
      <value enum="a" description="QUOTE_STATUS_REQUEST" />
      <value enum="b" description="MASS_QUOTE_ACKNOWLEDGEMENT" />
      <value enum="c" description="SECURITY_DEFINITION_REQUEST" />
      <value enum="d" description="SECURITY_DEFINITION" />
      <value enum="e" description="SECURITY_STATUS_REQUEST" />
      <value enum="f" description="SECURITY_STATUS" />
      <value enum="g" description="TRADING_SESSION_STATUS_REQUEST" />
      <value enum="h" description="TRADING_SESSION_STATUS" />
      <value enum="i" description="MASS_QUOTE" />
      <value enum="j" description="BUSINESS_MESSAGE_REJECT" />
      <value enum="k" description="BID_REQUEST" />
      <value enum="l" description="BID_RESPONSE" />
      <value enum="m" description="LIST_STRIKE_PRICE" />
      <value enum="n" description="XML_NON_FIX" />
      <value enum="o" description="REGISTRATION_INSTRUCTIONS" />
      <value enum="p" description="REGISTRATION_INSTRUCTIONS_RESPONSE" />
      <value enum="q" description="ORDER_MASS_CANCEL_REQUEST" />
      <value enum="r" description="ORDER_MASS_CANCEL_REPORT" />
      <value enum="s" description="NEW_ORDER_CROSS" />
      <value enum="t" description="CROSS_ORDER_CANCEL_REPLACE_REQUEST" />
      <value enum="u" description="CROSS_ORDER_CANCEL_REQUEST" />
      <value enum="v" description="SECURITY_TYPE_REQUEST" />
      <value enum="w" description="SECURITY_TYPES" />
      <value enum="x" description="SECURITY_LIST_REQUEST" />
      <value enum="y" description="SECURITY_LIST" />
      <value enum="z" description="DERIVATIVE_SECURITY_LIST_REQUEST" />
      <value enum="AA" description="DERIVATIVE_SECURITY_LIST" />
      <value enum="AB" description="NEW_ORDER_MULTILEG" />
      <value enum="AC" description="MULTILEG_ORDER_CANCEL_REPLACE" />
      <value enum="AD" description="TRADE_CAPTURE_REPORT_REQUEST" />
      <value enum="AE" description="TRADE_CAPTURE_REPORT" />
      <value enum="AF" description="ORDER_MASS_STATUS_REQUEST" />
      <value enum="AG" description="QUOTE_REQUEST_REJECT" />
      <value enum="AH" description="RFQ_REQUEST" />
      <value enum="AI" description="QUOTE_STATUS_REPORT" />
      <value enum="AJ" description="QUOTE_RESPONSE" />
      <value enum="AK" description="CONFIRMATION" />
      <value enum="AL" description="POSITION_MAINTENANCE_REQUEST" />
      <value enum="AM" description="POSITION_MAINTENANCE_REPORT" />
      <value enum="AN" description="REQUEST_FOR_POSITIONS" />
      <value enum="AO" description="REQUEST_FOR_POSITIONS_ACK" />
      <value enum="AP" description="POSITION_REPORT" />
      <value enum="AQ" description="TRADE_CAPTURE_REPORT_REQUEST_ACK" />
      <value enum="AR" description="TRADE_CAPTURE_REPORT_ACK" />
      <value enum="AS" description="ALLOCATION_REPORT" />
      <value enum="AT" description="ALLOCATION_REPORT_ACK" />
      <value enum="AU" description="CONFIRMATION_ACK" />
      <value enum="AV" description="SETTLEMENT_INSTRUCTION_REQUEST" />
      <value enum="AW" description="ASSIGNMENT_REPORT" />
      <value enum="AX" description="COLLATERAL_REQUEST" />
      <value enum="AY" description="COLLATERAL_ASSIGNMENT" />
      <value enum="AZ" description="COLLATERAL_RESPONSE" />
      <value enum="BA" description="COLLATERAL_REPORT" />
      <value enum="BB" description="COLLATERAL_INQUIRY" />
      <value enum="BC" description="NETWORK_COUNTERPARTY_SYSTEM_STATUS_REQUEST" />
      <value enum="BD" description="NETWORK_COUNTERPARTY_SYSTEM_STATUS_RESPONSE" />
      <value enum="BE" description="USER_REQUEST" />
      <value enum="BF" description="USER_RESPONSE" />
      <value enum="BG" description="COLLATERAL_INQUIRY_ACK" />
      <value enum="BH" description="CONFIRMATION_REQUEST" />
      <value enum="BI" description="TRADING_SESSION_LIST_REQUEST" />
      <value enum="BJ" description="TRADING_SESSION_LIST" />
      <value enum="BK" description="SECURITY_LIST_UPDATE_REPORT" />
      <value enum="BL" description="ADJUSTED_POSITION_REPORT" />
      <value enum="BM" description="ALLOCATION_INSTRUCTION_ALERT" />
      <value enum="BN" description="EXECUTION_ACK" />
      <value enum="BO" description="CONTRARY_INTENTION_REPORT" />
      <value enum="BP" description="SECURITY_DEFINITION_UPDATE_REPORT" />
      <value enum="BQ" description="SETTLEMENT_OBLIGATION_REPORT" />
      <value enum="BR" description="DERIVATIVE_SECURITY_LIST_UPDATE_REPORT" />
      <value enum="BS" description="TRADING_SESSION_LIST_UPDATE_REPORT" />
      <value enum="BT" description="MARKET_DEFINITION_REQUEST" />
      <value enum="BU" description="MARKET_DEFINITION" />
      <value enum="BV" description="MARKET_DEFINITION_UPDATE_REPORT" />
      <value enum="BW" description="APPLICATION_MESSAGE_REQUEST" />
      <value enum="BX" description="APPLICATION_MESSAGE_REQUEST_ACK" />
      <value enum="BY" description="APPLICATION_MESSAGE_REPORT" />
      <value enum="BZ" description="ORDER_MASS_ACTION_REPORT" />
      <value enum="CA" description="ORDER_MASS_ACTION_REQUEST" />
      <value enum="CB" description="USER_NOTIFICATION" />
      <value enum="CC" description="STREAM_ASSIGNMENT_REQUEST" />
      <value enum="CD" description="STREAM_ASSIGNMENT_REPORT" />
      <value enum="CE" description="STREAM_ASSIGNMENT_REPORT_ACK" />
      <value enum="CF" description="PARTY_DETAILS_LIST_REQUEST" />
      <value enum="CG" description="PARTY_DETAILS_LIST_REPORT" />
      <value enum="CH" description="MARGIN_REQUIREMENT_INQUIRY" />
      <value enum="CI" description="MARGIN_REQUIREMENT_INQUIRY_ACK" />
      <value enum="CJ" description="MARGIN_REQUIREMENT_REPORT" />
      <value enum="CK" description="PARTY_DETAILS_LIST_UPDATE_REPORT" />
      <value enum="CL" description="PARTY_RISK_LIMITS_REQUEST" />
      <value enum="CM" description="PARTY_RISK_LIMITS_REPORT" />
      <value enum="CN" description="SECURITY_MASS_STATUS_REQUEST" />
      <value enum="CO" description="SECURITY_MASS_STATUS" />
      <value enum="CQ" description="ACCOUNT_SUMMARY_REPORT" />
      <value enum="CR" description="PARTY_RISK_LIMITS_UPDATE_REPORT" />
      <value enum="CS" description="PARTY_RISK_LIMITS_DEFINITION_REQUEST" />
      <value enum="CT" description="PARTY_RISK_LIMITS_DEFINITION_REQUEST_ACK" />
      <value enum="CU" description="PARTY_ENTITLEMENTS_REQUEST" />
      <value enum="CV" description="PARTY_ENTITLEMENTS_REPORT" />
      <value enum="CW" description="QUOTE_ACK" />
      <value enum="CX" description="PARTY_DETAILS_DEFINITION_REQUEST" />
      <value enum="CY" description="PARTY_DETAILS_DEFINITION_REQUEST_ACK" />
      <value enum="CZ" description="PARTY_ENTITLEMENTS_UPDATE_REPORT" />
      <value enum="DA" description="PARTY_ENTITLEMENTS_DEFINITION_REQUEST" />
      <value enum="DB" description="PARTY_ENTITLEMENTS_DEFINITION_REQUEST_ACK" />
      <value enum="DC" description="TRADE_MATCH_REPORT" />
      <value enum="DD" description="TRADE_MATCH_REPORT_ACK" />
      <value enum="DE" description="PARTY_RISK_LIMITS_REPORT_ACK" />
      <value enum="DF" description="PARTY_RISK_LIMIT_CHECK_REQUEST" />
      <value enum="DG" description="PARTY_RISK_LIMIT_CHECK_REQUEST_ACK" />
      <value enum="DH" description="PARTY_ACTION_REQUEST" />
      <value enum="DI" description="PARTY_ACTION_REPORT" />
      <value enum="DJ" description="MASS_ORDER" />
      <value enum="DK" description="MASS_ORDER_ACK" />
      <value enum="DL" description="POSITION_TRANSFER_INSTRUCTION" />
      <value enum="DM" description="POSITION_TRANSFER_INSTRUCTION_ACK" />
      <value enum="DN" description="POSITION_TRANSFER_REPORT" />
      <value enum="DO" description="MARKET_DATA_STATISTICS_REQUEST" />
      <value enum="DP" description="MARKET_DATA_STATISTICS_REPORT" />
      <value enum="DQ" description="COLLATERAL_REPORT_ACK" />
      <value enum="DR" description="MARKET_DATA_REPORT" />
      <value enum="DS" description="CROSS_REQUEST" />
      <value enum="DT" description="CROSS_REQUEST_ACK" />
      <value enum="DU" description="ALLOCATION_INSTRUCTION_ALERT_REQUEST" />
      <value enum="DV" description="ALLOCATION_INSTRUCTION_ALERT_REQUEST_ACK" />
      <value enum="DW" description="TRADE_AGGREGATION_REQUEST" />
      <value enum="DX" description="TRADE_AGGREGATION_REPORT" />
      <value enum="DY" description="PAY_MANAGEMENT_REQUEST" />
      <value enum="DZ" description="PAY_MANAGEMENT_REQUEST_ACK" />
      <value enum="EA" description="PAY_MANAGEMENT_REPORT" />
      <value enum="EB" description="PAY_MANAGEMENT_REPORT_ACK" />
      <value enum="As" description="NEW_ORDER_CROSS_MULTILEG" />
    </field>
    <field number="37" name="OrderID" type="STRING" />
    <field number="38" name="OrderQty" type="QTY" />
    <field number="39" name="OrdStatus" type="CHAR">
      <value enum="0" description="NEW" />
      <value enum="1" description="PARTIALLY_FILLED" />
      <value enum="2" description="FILLED" />
      <value enum="3" description="DONE_FOR_DAY" />
      <value enum="4" description="CANCELED" />
      <value enum="6" description="PENDING_CANCEL" />
      <value enum="7" description="STOPPED" />
      <value enum="8" description="REJECTED" />
      <value enum="9" description="SUSPENDED" />
      <value enum="A" description="PENDING_NEW" />
      <value enum="B" description="CALCULATED" />
      <value enum="C" description="EXPIRED" />
      <value enum="D" description="ACCEPTED_FOR_BIDDING" />
      <value enum="E" description="PENDING_REPLACE" />
      <value enum="5" description="REPLACED" />
    </field>
    <field number="40" name="OrdType" type="CHAR">
      <value enum="1" description="MARKET" />
      <value enum="2" description="LIMIT" />
      <value enum="3" description="STOP" />
      <value enum="4" description="STOP_LIMIT" />
      <value enum="6" description="WITH_OR_WITHOUT" />
      <value enum="7" description="LIMIT_OR_BETTER" />
      <value enum="8" description="LIMIT_WITH_OR_WITHOUT" />
      <value enum="9" description="ON_BASIS" />
      <value enum="D" description="PREVIOUSLY_QUOTED" />
      <value enum="E" description="PREVIOUSLY_INDICATED" />
      <value enum="G" description="FOREX_SWAP" />
      <value enum="I" description="FUNARI" />
      <value enum="P" description="PEGGED" />
      <value enum="5" description="MARKET_ON_CLOSE" />
      <value enum="A" description="ON_CLOSE" />
      <value enum="B" description="LIMIT_ON_CLOSE" />
      <value enum="C" description="FOREX_MARKET" />
      <value enum="F" description="FOREX_LIMIT" />
      <value enum="H" description="FOREX_PREVIOUSLY_QUOTED" />
      <value enum="J" description="MARKET_IF_TOUCHED" />
      <value enum="K" description="MARKET_THEN_LIMIT" />
      <value enum="L" description="PREVIOUS_FUND_VALUATION" />
      <value enum="M" description="NEXT_FUND_VALUATION" />
      <value enum="Q" description="COUNTER_ORDER_SELECTION" />
      <value enum="R" description="STOP_ON_BID_OR_OFFER" />
      <value enum="S" description="STOP_LIMIT_ON_BID_OR_OFFER" />
    </field>
    <field number="41" name="OrigClOrdID" type="STRING" />
    <field number="44" name="Price" type="PRICE" />
    <field number="45" name="RefSeqNum" type="SEQNUM" />
    <field number="47" name="Rule80A" type="CHAR" />
    <field number="48" name="SecurityID" type="STRING" />
    <field number="54" name="Side" type="CHAR">
      <value enum="1" description="BUY" />
      <value enum="2" description="SELL" />
      <value enum="3" description="BUY_MINUS" />
      <value enum="4" description="SELL_PLUS" />
      <value enum="5" description="SELL_SHORT" />
      <value enum="6" description="SELL_SHORT_EXEMPT" />
      <value enum="7" description="UNDISCLOSED" />
      <value enum="8" description="CROSS" />
      <value enum="9" description="CROSS_SHORT" />
      <value enum="A" description="CROSS_SHORT_EXEMPT" />
      <value enum="B" description="AS_DEFINED" />
      <value enum="C" description="OPPOSITE" />
      <value enum="D" description="SUBSCRIBE" />
      <value enum="E" description="REDEEM" />
      <value enum="F" description="LEND" />
      <value enum="G" description="BORROW" />
      <value enum="H" description="SELL_UNDISCLOSED" />
    </field>
    <field number="55" name="Symbol" type="STRING" />
    <field number="58" name="Text" type="STRING" />
    <field number="59" name="TimeInForce" type="CHAR">
      <value enum="0" description="DAY" />
      <value enum="1" description="GOOD_TILL_CANCEL" />
      <value enum="2" description="AT_THE_OPENING" />
      <value enum="3" description="IMMEDIATE_OR_CANCEL" />
      <value enum="4" description="FILL_OR_KILL" />
      <value enum="5" description="GOOD_TILL_CROSSING" />
      <value enum="6" description="GOOD_TILL_DATE" />
      <value enum="7" description="AT_THE_CLOSE" />
      <value enum="8" description="GOOD_THROUGH_CROSSING" />
      <value enum="9" description="AT_CROSSING" />
      <value enum="A" description="GOOD_FOR_TIME" />
      <value enum="B" description="GOOD_FOR_AUCTION" />
      <value enum="C" description="GOOD_FOR_MONTH" />
      <value enum="R" description="REGULAR_HOURS_ONLY" />
      <value enum="P" description="REGULAR_AND_POST_CLOSING" />
      <value enum="E" description="PRE_OPENING_AND_REGULAR" />
      <value enum="X" description="PRE_OPENING_TO_POST_CLOSING" />
      <value enum="T" description="PRE_OPENING_TILL_DATE" />
    </field>
    <field number="60" name="TransactTime" type="UTCTIMESTAMP" />
    <field number="63" name="SettlType" type="STRING" />
    <field number="64" name="SettlDate" type="LOCALMKTDATE" />
    <field number="65" name="SymbolSfx" type="STRING" />
    <field number="66" name="ListID" type="STRING" />
    <field number="70" name="AllocID" type="STRING" />
    <field number="75" name="TradeDate" type="LOCALMKTDATE" />
    <field number="77" name="PositionEffect" type="CHAR" />
    <field number="78" name="NoAllocs" type="NUMINGROUP" />
    <field number="79" name="AllocAccount" type="STRING" />
    <field number="80" name="AllocQty" type="QTY" />
    <field number="81" name="ProcessCode" type="CHAR" />
    <field number="84" name="CxlQty" type="QTY" />
    <field number="99" name="StopPx" type="PRICE" />
    <field number="100" name="ExDestination" type="EXCHANGE" />
    <field number="102" name="CxlRejReason" type="INT">
      <value enum="0" description="TOO_LATE_TO_CANCEL" />
      <value enum="1" description="UNKNOWN_ORDER" />
      <value enum="2" description="BROKER_OPTION" />
      <value enum="3" description="ALREADY_PENDING" />
      <value enum="4" description="MASS_CANCEL_NOT_PROCESSED" />
      <value enum="5" description="ORIG_ORD_MOD_TIME_MISMATCH" />
      <value enum="6" description="DUPLICATE_CL_ORD_ID" />
      <value enum="99" description="OTHER" />
      <value enum="7" description="PRICE_EXCEEDS_CURRENT_PRICE" />
      <value enum="8" description="PRICE_OUTSIDE_BAND" />
      <value enum="18" description="INVALID_PRICE_INCREMENT" />
    </field>
    <field number="103" name="OrdRejReason" type="INT">
      <value enum="0" description="BROKER_OPTION" />
      <value enum="1" description="UNKNOWN_SYMBOL" />
      <value enum="2" description="EXCHANGE_CLOSED" />
      <value enum="3" description="ORDER_EXCEEDS_LIMIT" />
      <value enum="4" description="TOO_LATE_TO_ENTER" />
      <value enum="5" description="UNKNOWN_ORDER" />
      <value enum="6" description="DUPLICATE_ORDER" />
      <value enum="7" description="DUPLICATE_OF_VERBAL_ORDER" />
      <value enum="8" description="STALE_ORDER" />
      <value enum="9" description="TRADE_ALONG_REQUIRED" />
      <value enum="10" description="INVALID_INVESTOR_ID" />
      <value enum="11" description="UNSUPPORTED_ORDER_CHARACTERISTIC" />
      <value enum="13" description="INCORRECT_QUANTITY" />
      <value enum="14" description="INCORRECT_ALLOCATED_QUANTITY" />
      <value enum="15" description="UNKNOWN_ACCOUNT" />
      <value enum="99" description="OTHER" />
      <value enum="12" description="SURVEILLANCE_OPTION" />
      <value enum="16" description="PRICE_OUTSIDE_BAND" />
      <value enum="18" description="INVALID_PRICE_INCREMENT" />
      <value enum="19" description="NO_REFERENCE_PRICE" />
      <value enum="20" description="NOTIONAL_OVER_THRESHOLD" />
      <value enum="21" description="ALGORITHM_RISK_THRESHOLD" />
      <value enum="22" description="SHORT_SALE_NOT_PERMITTED" />
      <value enum="23" description="SECURITY_PRE_BORROW_RESTRICTION" />
      <value enum="24" description="ACCOUNT_PRE_BORROW_RESTRICTION" />
      <value enum="25" description="INSUFFICIENT_CREDIT" />
      <value enum="26" description="OVER_CLIP_SIZE" />
      <value enum="27" description="OVER_MAXIMUM_NOTIONAL" />
      <value enum="28" description="OVER_DV01_LIMIT" />
      <value enum="29" description="OVER_CS01_LIMIT" />
    </field>
    <field number="106" name="Issuer" type="STRING" />
    <field number="107" name="SecurityDesc" type="STRING" />
    <field number="110" name="MinQty" type="QTY" />
    <field number="111" name="MaxFloor" type="QTY" />
    <field number="113" name="ReportToExch" type="BOOLEAN" />
    <field number="114" name="LocateReqd" type="BOOLEAN" />
    <field number="117" name="QuoteID" type="STRING" />
    <field number="118" name="NetMoney" type="AMT" />
    <field number="119" name="SettlCurrAmt" type="AMT" />
    <field number="120" name="SettlCurrency" type="CURRENCY" />
    <field number="121" name="ForexReq" type="BOOLEAN" />
    <field number="126" name="ExpireTime" type="UTCTIMESTAMP" />
    <field number="131" name="QuoteReqID" type="STRING" />
    <field number="132" name="BidPx" type="PRICE" />
    <field number="133" name="OfferPx" type="PRICE" />
    <field number="134" name="BidSize" type="QTY" />
    <field number="135" name="OfferSize" type="QTY" />
    <field number="136" name="NoMiscFees" type="NUMINGROUP" />
    <field number="137" name="MiscFeeAmt" type="AMT" />
    <field number="138" name="MiscFeeCurr" type="CURRENCY" />
    <field number="139" name="MiscFeeType" type="STRING" />
    <field number="140" name="PrevClosePx" type="PRICE" />
    <field number="146" name="NoRelatedSym" type="NUMINGROUP" />
    <field number="150" name="ExecType" type="CHAR">
      <value enum="0" description="NEW" />
      <value enum="3" description="DONE_FOR_DAY" />
      <value enum="4" description="CANCELED" />
      <value enum="5" description="REPLACED" />
      <value enum="6" description="PENDING_CANCEL" />
      <value enum="7" description="STOPPED" />
      <value enum="8" description="REJECTED" />
      <value enum="9" description="SUSPENDED" />
      <value enum="A" description="PENDING_NEW" />
      <value enum="B" description="CALCULATED" />
      <value enum="C" description="EXPIRED" />
      <value enum="D" description="RESTATED" />
      <value enum="E" description="PENDING_REPLACE" />
      <value enum="F" description="TRADE" />
      <value enum="G" description="TRADE_CORRECT" />
      <value enum="H" description="TRADE_CANCEL" />
      <value enum="I" description="ORDER_STATUS" />
      <value enum="J" description="CLEARING_HOLD" />
      <value enum="K" description="RELEASED_TO_CLEARING" />
      <value enum="L" description="TRIGGERED" />
      <value enum="M" description="LOCKED" />
      <value enum="N" description="RELEASED" />
    </field>
    <field number="151" name="LeavesQty" type="QTY" />
    <field number="152" name="CashOrderQty" type="QTY" />
    <field number="155" name="SettlCurrFxRate" type="FLOAT" />
    <field number="156" name="SettlCurrFxRateCalc" type="CHAR" />
    <field number="157" name="NumDaysInterest" type="INT" />
    <field number="158" name="AccruedInterestRate" type="PERCENTAGE" />
    <field number="159" name="AccruedInterestAmt" type="AMT" />
    <field number="167" name="SecurityType" type="STRING" />
    <field number="168" name="EffectiveTime" type="UTCTIMESTAMP" />
    <field number="192" name="OrderQty2" type="QTY" />
    <field number="193" name="SettlDate2" type="LOCALMKTDATE" />
    <field number="194" name="LastSpotRate" type="PRICE" />
    <field number="195" name="LastForwardPoints" type="PRICEOFFSET" />
    <field number="198" name="SecondaryOrderID" type="STRING" />
    <field number="200" name="MaturityMonthYear" type="MONTHYEAR" />
    <field number="201" name="PutOrCall" type="INT">
      <value enum="0" description="PUT" />
      <value enum="1" description="CALL" />
      <value enum="2" description="OTHER" />
      <value enum="3" description="CHOOSER" />
    </field>
    <field number="202" name="StrikePrice" type="PRICE" />
    <field number="203" name="CoveredOrUncovered" type="INT" />
    <field number="204" name="CustomerOrFirm" type="INT" />
    <field number="205" name="MaturityDay" type="DAYOFMONTH" />
    <field number="206" name="OptAttribute" type="CHAR" />
    <field number="207" name="SecurityExchange" type="EXCHANGE" />
    <field number="209" name="AllocHandlInst" type="INT" />
    <field number="210" name="MaxShow" type="QTY" />
    <field number="211" name="PegOffsetValue" type="FLOAT" />
    <field number="218" name="Spread" type="PRICEOFFSET" />
    <field number="220" name="BenchmarkCurveCurrency" type="CURRENCY" />
    <field number="221" name="BenchmarkCurveName" type="STRING" />
    <field number="222" name="BenchmarkCurvePoint" type="STRING" />
    <field number="223" name="CouponRate" type="PERCENTAGE" />
    <field number="224" name="CouponPaymentDate" type="LOCALMKTDATE" />
    <field number="225" name="IssueDate" type="LOCALMKTDATE" />
    <field number="226" name="RepurchaseTerm" type="INT" />
    <field number="227" name="RepurchaseRate" type="PERCENTAGE" />
    <field number="228" name="Factor" type="FLOAT" />
    <field number="229" name="TradeOriginationDate" type="LOCALMKTDATE" />
    <field number="230" name="ExDate" type="LOCALMKTDATE" />
    <field number="231" name="ContractMultiplier" type="FLOAT" />
    <field number="232" name="NoStipulations" type="NUMINGROUP" />
    <field number="233" name="StipulationType" type="STRING" />
    <field number="234" name="StipulationValue" type="STRING" />
    <field number="235" name="YieldType" type="STRING" />
    <field number="236" name="Yield" type="PERCENTAGE" />
    <field number="237" name="TotalTakedown" type="AMT" />
    <field number="238" name="Concession" type="AMT" />
    <field number="239" name="RepoCollateralSecurityType" type="STRING" />
    <field number="240" name="RedemptionDate" type="LOCALMKTDATE" />
    <field number="241" name="UnderlyingCouponPaymentDate" type="LOCALMKTDATE" />
    <field number="242" name="UnderlyingIssueDate" type="LOCALMKTDATE" />
    <field number="243" name="UnderlyingRepoCollateralSecurityType" type="STRING" />
    <field number="244" name="UnderlyingRepurchaseTerm" type="INT" />
    <field number="245" name="UnderlyingRepurchaseRate" type="PERCENTAGE" />
    <field number="246" name="UnderlyingFactor" type="FLOAT" />
    <field number="247" name="UnderlyingRedemptionDate" type="LOCALMKTDATE" />
    <field number="248" name="LegCouponPaymentDate" type="LOCALMKTDATE" />
    <field number="249" name="LegIssueDate" type="LOCALMKTDATE" />
    <field number="250" name="LegRepoCollateralSecurityType" type="STRING" />
    <field number="251" name="LegRepurchaseTerm" type="INT" />
    <field number="252" name="LegRepurchaseRate" type="PERCENTAGE" />
    <field number="253" name="LegFactor" type="FLOAT" />
    <field number="254" name="LegRedemptionDate" type="LOCALMKTDATE" />
    <field number="255" name="CreditRating" type="STRING" />
    <field number="256" name="UnderlyingCreditRating" type="STRING" />
    <field number="257" name="LegCreditRating" type="STRING" />
    <field number="258" name="TradedFlatSwitch" type="BOOLEAN" />
    <field number="259" name="BasisFeatureDate" type="LOCALMKTDATE" />
    <field number="260" name="BasisFeaturePrice" type="PRICE" />
    <field number="262" name="MDReqID" type="STRING" />
    <field number="263" name="SubscriptionRequestType" type="CHAR">
      <value enum="0" description="SNAPSHOT" />
      <value enum="1" description="SUBSCRIBE" />
      <value enum="2" description="UNSUBSCRIBE" />
    </field>
    <field number="264" name="MarketDepth" type="INT" />
    <field number="265" name="MDUpdateType" type="INT" />
    <field number="266" name="AggregatedBook" type="BOOLEAN" />
    <field number="267" name="NoMDEntryTypes" type="NUMINGROUP" />
    <field number="268" name="NoMDEntries" type="NUMINGROUP" />
    <field number="269" name="MDEntryType" type="CHAR" />
    <field number="270" name="MDEntryPx" type="PRICE" />
    <field number="271" name="MDEntrySize" type="QTY" />
    <field number="272" name="MDEntryDate" type="UTCDATEONLY" />
    <field number="273" name="MDEntryTime" type="UTCTIMEONLY" />
    <field number="278" name="MDEntryID" type="STRING" />
    <field number="279" name="MDUpdateAction" type="CHAR">
      <value enum="0" description="NEW" />
      <value enum="1" description="CHANGE" />
      <value enum="2" description="DELETE" />
      <value enum="3" description="DELETE_THRU" />
      <value enum="4" description="DELETE_FROM" />
      <value enum="5" description="OVERLAY" />
    </field>
    <field number="281" name="MDReqRejReason" type="CHAR">
      <value enum="0" description="UNKNOWN_SYMBOL" />
      <value enum="1" description="DUPLICATE_MD_REQ_ID" />
      <value enum="2" description="INSUFFICIENT_BANDWIDTH" />
      <value enum="3" description="INSUFFICIENT_PERMISSIONS" />
      <value enum="4" description="UNSUPPORTED_SUBSCRIPTION_REQUEST_TYPE" />
      <value enum="5" description="UNSUPPORTED_MARKET_DEPTH" />
      <value enum="6" description="UNSUPPORTED_MD_UPDATE_TYPE" />
      <value enum="7" description="UNSUPPORTED_AGGREGATED_BOOK" />
      <value enum="8" description="UNSUPPORTED_MD_ENTRY_TYPE" />
      <value enum="9" description="UNSUPPORTED_TRADING_SESSION_ID" />
      <value enum="A" description="UNSUPPORTED_SCOPE" />
      <value enum="B" description="UNSUPPORTED_OPEN_CLOSE_SETTLE_FLAG" />
      <value enum="C" description="UNSUPPORTED_MD_IMPLICIT_DELETE" />
      <value enum="D" description="INSUFFICIENT_CREDIT" />
    </field>
    <field number="286" name="OpenCloseSettlFlag" type="MULTIPLECHARVALUE" />
    <field number="295" name="NoQuoteEntries" type="NUMINGROUP" />
    <field number="297" name="QuoteStatus" type="INT" />
    <field number="298" name="QuoteCancelType" type="INT" />
    <field number="301" name="QuoteResponseLevel" type="INT" />
    <field number="305" name="UnderlyingSecurityIDSource" type="STRING" />
    <field number="306" name="UnderlyingIssuer" type="STRING" />
    <field number="307" name="UnderlyingSecurityDesc" type="STRING" />
    <field number="308" name="UnderlyingSecurityExchange" type="EXCHANGE" />
    <field number="309" name="UnderlyingSecurityID" type="STRING" />
    <field number="310" name="UnderlyingSecurityType" type="STRING" />
    <field number="311" name="UnderlyingSymbol" type="STRING" />
    <field number="312" name="UnderlyingSymbolSfx" type="STRING" />
    <field number="313" name="UnderlyingMaturityMonthYear" type="MONTHYEAR" />
    <field number="315" name="UnderlyingPutOrCall" type="INT" />
    <field number="316" name="UnderlyingStrikePrice" type="PRICE" />
    <field number="317" name="UnderlyingOptAttribute" type="CHAR" />
    <field number="318" name="UnderlyingCurrency" type="CURRENCY" />
    <field number="324" name="SecurityStatusReqID" type="STRING" />
    <field number="325" name="UnsolicitedIndicator" type="BOOLEAN" />
    <field number="326" name="SecurityTradingStatus" type="INT" />
    <field number="335" name="TradSesReqID" type="STRING" />
    <field number="336" name="TradingSessionID" type="STRING" />
    <field number="337" name="ContraTrader" type="STRING" />
    <field number="338" name="TradSesMethod" type="INT" />
    <field number="339" name="TradSesMode" type="INT" />
    <field number="340" name="TradSesStatus" type="INT">
      <value enum="1" description="HALTED" />
      <value enum="2" description="OPEN" />
      <value enum="3" description="CLOSED" />
      <value enum="4" description="PRE_OPEN" />
      <value enum="5" description="PRE_CLOSE" />
      <value enum="0" description="UNKNOWN" />
      <value enum="6" description="REQUEST_REJECTED" />
    </field>
    <field number="341" name="TradSesStartTime" type="UTCTIMESTAMP" />
    <field number="342" name="TradSesOpenTime" type="UTCTIMESTAMP" />
    <field number="343" name="TradSesPreCloseTime" type="UTCTIMESTAMP" />
    <field number="344" name="TradSesCloseTime" type="UTCTIMESTAMP" />
    <field number="345" name="TradSesEndTime" type="UTCTIMESTAMP" />
    <field number="348" name="EncodedIssuerLen" type="LENGTH" />
    <field number="349" name="EncodedIssuer" type="DATA" />
    <field number="350" name="EncodedSecurityDescLen" type="LENGTH" />
    <field number="351" name="EncodedSecurityDesc" type="DATA" />
    <field number="354" name="EncodedTextLen" type="LENGTH" />
    <field number="355" name="EncodedText" type="DATA" />
    <field number="362" name="EncodedUnderlyingIssuerLen" type="LENGTH" />
    <field number="363" name="EncodedUnderlyingIssuer" type="DATA" />
    <field number="364" name="EncodedUnderlyingSecurityDescLen" type="LENGTH" />
    <field number="365" name="EncodedUnderlyingSecurityDesc" type="DATA" />
    <field number="372" name="RefMsgType" type="STRING" />
    <field number="375" name="ContraBroker" type="STRING" />
    <field number="376" name="ComplianceID" type="STRING" />
    <field number="377" name="SolicitedFlag" type="BOOLEAN" />
    <field number="378" name="ExecRestatementReason" type="INT" />
    <field number="379" name="BusinessRejectRefID" type="STRING" />
    <field number="380" name="BusinessRejectReason" type="INT">
      <value enum="0" description="OTHER" />
      <value enum="1" description="UNKNOWN_ID" />
      <value enum="2" description="UNKNOWN_SECURITY" />
      <value enum="3" description="UNSUPPORTED_MESSAGE_TYPE" />
      <value enum="4" description="APPLICATION_NOT_AVAILABLE" />
      <value enum="5" description="CONDITIONALLY_REQUIRED_FIELD_MISSING" />
      <value enum="6" description="NOT_AUTHORIZED" />
      <value enum="7" description="DELIVER_TO_FIRM_NOT_AVAILABLE" />
      <value enum="8" description="THROTTLED" />
      <value enum="9" description="THROTTLED_AND_DISCONNECTED" />
      <value enum="10" description="THROTTLED_ON_REQUEST" />
      <value enum="18" description="INVALID_PRICE_INCREMENT" />
    </field>
    <field number="381" name="GrossTradeAmt" type="AMT" />
    <field number="382" name="NoContraBrokers" type="NUMINGROUP" />
    <field number="386" name="NoTradingSessions" type="NUMINGROUP" />
    <field number="387" name="TotalVolumeTraded" type="QTY" />
    <field number="388" name="DiscretionInst" type="CHAR" />
    <field number="389" name="DiscretionOffsetValue" type="FLOAT" />
    <field number="423" name="PriceType" type="INT" />
    <field number="424" name="DayOrderQty" type="QTY" />
    <field number="425" name="DayCumQty" type="QTY" />
    <field number="426" name="DayAvgPx" type="PRICE" />
    <field number="427" name="GTBookingInst" type="INT" />
    <field number="432" name="ExpireDate" type="LOCALMKTDATE" />
    <field number="434" name="CxlRejResponseTo" type="CHAR">
      <value enum="1" description="CANCEL" />
      <value enum="2" description="CANCEL_REPLACE" />
    </field>
    <field number="435" name="UnderlyingCouponRate" type="PERCENTAGE" />
    <field number="436" name="UnderlyingContractMultiplier" type="FLOAT" />
    <field number="437" name="ContraTradeQty" type="QTY" />
    <field number="438" name="ContraTradeTime" type="UTCTIMESTAMP" />
    <field number="442" name="MultiLegReportingType" type="CHAR" />
    <field number="447" name="PartyIDSource" type="CHAR" />
    <field number="448" name="PartyID" type="STRING" />
    <field number="452" name="PartyRole" type="INT" />
    <field number="453" name="NoPartyIDs" type="NUMINGROUP" />
    <field number="454" name="NoSecurityAltID" type="NUMINGROUP" />
    <field number="455" name="SecurityAltID" type="STRING" />
    <field number="456" name="SecurityAltIDSource" type="STRING" />
    <field number="457" name="NoUnderlyingSecurityAltID" type="NUMINGROUP" />
    <field number="458" name="UnderlyingSecurityAltID" type="STRING" />
    <field number="459" name="UnderlyingSecurityAltIDSource" type="STRING" />
    <field number="460" name="Product" type="INT" />
    <field number="461" name="CFICode" type="STRING" />
    <field number="462" name="UnderlyingProduct" type="INT" />
    <field number="463" name="UnderlyingCFICode" type="STRING" />
    <field number="467" name="IndividualAllocID" type="STRING" />
    <field number="468" name="RoundingDirection" type="CHAR" />
    <field number="469" name="RoundingModulus" type="FLOAT" />
    <field number="470" name="CountryOfIssue" type="COUNTRY" />
    <field number="471" name="StateOrProvinceOfIssue" type="STRING" />
    <field number="472" name="LocaleOfIssue" type="STRING" />
    <field number="479" name="CommCurrency" type="CURRENCY" />
    <field number="480" name="CancellationRights" type="CHAR" />
    <field number="481" name="MoneyLaunderingStatus" type="CHAR" />
    <field number="483" name="TransBkdTime" type="UTCTIMESTAMP" />
    <field number="484" name="ExecPriceType" type="CHAR" />
    <field number="485" name="ExecPriceAdjustment" type="FLOAT" />
    <field number="494" name="Designation" type="STRING" />
    <field number="497" name="FundRenewWaiv" type="CHAR" />
    <field number="513" name="RegistID" type="STRING" />
    <field number="515" name="ExecValuationPoint" type="UTCTIMESTAMP" />
    <field number="516" name="OrderPercent" type="PERCENTAGE" />
    <field number="518" name="NoContAmts" type="NUMINGROUP" />
    <field number="519" name="ContAmtType" type="INT" />
    <field number="520" name="ContAmtValue" type="FLOAT" />
    <field number="521" name="ContAmtCurr" type="CURRENCY" />
    <field number="522" name="OwnerType" type="INT" />
    <field number="523" name="PartySubID" type="STRING" />
    <field number="524" name="NestedPartyID" type="STRING" />
    <field number="525" name="NestedPartyIDSource" type="CHAR" />
    <field number="526" name="SecondaryClOrdID" type="STRING" />
    <field number="527" name="SecondaryExecID" type="STRING" />
    <field number="528" name="OrderCapacity" type="CHAR">
      <value enum="A" description="AGENCY" />
      <value enum="G" description="PROPRIETARY" />
      <value enum="I" description="INDIVIDUAL" />
      <value enum="P" description="PRINCIPAL" />
      <value enum="R" description="RISKLESS_PRINCIPAL" />
      <value enum="W" description="AGENT_FOR_OTHER_MEMBER" />
      <value enum="M" description="MIXED" />
    </field>
    <field number="529" name="OrderRestrictions" type="MULTIPLECHARVALUE" />
    <field number="530" name="MassCancelRequestType" type="CHAR">
      <value enum="1" description="SECURITY" />
      <value enum="2" description="UNDERLYING" />
      <value enum="3" description="PRODUCT" />
      <value enum="4" description="CFI_CODE" />
      <value enum="5" description="SECURITY_TYPE" />
      <value enum="6" description="TRADING_SESSION" />
      <value enum="7" description="ALL_ORDERS" />
      <value enum="8" description="MARKET" />
      <value enum="9" description="MARKET_SEGMENT" />
      <value enum="A" description="SECURITY_GROUP" />
      <value enum="B" description="ISSUER" />
      <value enum="C" description="UNDERLYING_ISSUER" />
    </field>
    <field number="531" name="MassCancelResponse" type="CHAR">
      <value enum="0" description="REJECTED" />
      <value enum="1" description="SECURITY" />
      <value enum="2" description="UNDERLYING" />
      <value enum="3" description="PRODUCT" />
      <value enum="4" description="CFI_CODE" />
      <value enum="5" description="SECURITY_TYPE" />
      <value enum="6" description="TRADING_SESSION" />
      <value enum="7" description="ALL_ORDERS" />
      <value enum="8" description="MARKET" />
      <value enum="9" description="MARKET_SEGMENT" />
      <value enum="A" description="SECURITY_GROUP" />
      <value enum="B" description="ISSUER" />
      <value enum="C" description="UNDERLYING_ISSUER" />
    </field>
    <field number="532" name="MassCancelRejectReason" type="INT">
      <value enum="0" description="NOT_SUPPORTED" />
      <value enum="1" description="UNKNOWN_SECURITY" />
      <value enum="2" description="UNKNOWN_UNDERLYING" />
      <value enum="3" description="UNKNOWN_PRODUCT" />
      <value enum="4" description="UNKNOWN_CFI_CODE" />
      <value enum="5" description="UNKNOWN_SECURITY_TYPE" />
      <value enum="6" description="UNKNOWN_TRADING_SESSION" />
      <value enum="99" description="OTHER" />
      <value enum="7" description="UNKNOWN_MARKET" />
      <value enum="8" description="UNKNOWN_MARKET_SEGMENT" />
      <value enum="9" description="UNKNOWN_SECURITY_GROUP" />
      <value enum="10" description="UNKNOWN_ISSUER" />
      <value enum="11" description="UNKNOWN_UNDERLYING_ISSUER" />
    </field>
    <field number="533" name="TotalAffectedOrders" type="INT" />
    <field number="534" name="NoAffectedOrders" type="NUMINGROUP" />
    <field number="535" name="AffectedOrderID" type="STRING" />
    <field number="536" name="AffectedSecondaryOrderID" type="STRING" />
    <field number="537" name="QuoteType" type="INT" />
    <field number="538" name="NestedPartyRole" type="INT" />
    <field number="539" name="NoNestedPartyIDs" type="NUMINGROUP" />
    <field number="541" name="MaturityDate" type="LOCALMKTDATE" />
    <field number="542" name="UnderlyingMaturityDate" type="LOCALMKTDATE" />
    <field number="543" name="InstrRegistry" type="STRING" />
    <field number="544" name="CashMargin" type="CHAR" />
    <field number="545" name="NestedPartySubID" type="STRING" />
    <field number="546" name="Scope" type="MULTIPLECHARVALUE" />
    <field number="547" name="MDImplicitDelete" type="BOOLEAN" />
    <field number="548" name="CrossID" type="STRING" />
    <field number="549" name="CrossType" type="INT" />
    <field number="550" name="CrossPrioritization" type="INT" />
    <field number="551" name="OrigCrossID" type="STRING" />
    <field number="552" name="NoSides" type="NUMINGROUP" />
    <field number="555" name="NoLegs" type="NUMINGROUP" />
    <field number="556" name="LegCurrency" type="CURRENCY" />
    <field number="563" name="MultiLegRptTypeReq" type="INT" />
    <field number="564" name="LegPositionEffect" type="CHAR" />
    <field number="565" name="LegCoveredOrUncovered" type="INT" />
    <field number="566" name="LegPrice" type="PRICE" />
    <field number="567" name="TradSesStatusRejReason" type="INT">
      <value enum="1" description="UNKNOWN_TRADING_SESSION" />
      <value enum="99" description="OTHER" />
    </field>
    <field number="570" name="PreviouslyReported" type="BOOLEAN" />
    <field number="574" name="MatchType" type="STRING" />
    <field number="581" name="AccountType" type="INT" />
    <field number="582" name="CustOrderCapacity" type="INT" />
    <field number="583" name="ClOrdLinkID" type="STRING" />
    <field number="584" name="MassStatusReqID" type="STRING" />
    <field number="586" name="OrigOrdModTime" type="UTCTIMESTAMP" />
    <field number="587" name="LegSettlType" type="STRING" />
    <field number="588" name="LegSettlDate" type="LOCALMKTDATE" />
    <field number="589" name="DayBookingInst" type="CHAR" />
    <field number="590" name="BookingUnit" type="CHAR" />
    <field number="591" name="PreallocMethod" type="CHAR" />
    <field number="592" name="UnderlyingCountryOfIssue" type="COUNTRY" />
    <field number="593" name="UnderlyingStateOrProvinceOfIssue" type="STRING" />
    <field number="594" name="UnderlyingLocaleOfIssue" type="STRING" />
    <field number="595" name="UnderlyingInstrRegistry" type="STRING" />
    <field number="596" name="LegCountryOfIssue" type="COUNTRY" />
    <field number="597" name="LegStateOrProvinceOfIssue" type="STRING" />
    <field number="598" name="LegLocaleOfIssue" type="STRING" />
    <field number="599" name="LegInstrRegistry" type="STRING" />
    <field number="600" name="LegSymbol" type="STRING" />
    <field number="601" name="LegSymbolSfx" type="STRING" />
    <field number="602" name="LegSecurityID" type="STRING" />
    <field number="603" name="LegSecurityIDSource" type="STRING" />
    <field number="604" name="NoLegSecurityAltID" type="NUMINGROUP" />
    <field number="605" name="LegSecurityAltID" type="STRING" />
    <field number="606" name="LegSecurityAltIDSource" type="STRING" />
    <field number="607" name="LegProduct" type="INT" />
    <field number="608" name="LegCFICode" type="STRING" />
    <field number="609" name="LegSecurityType" type="STRING" />
    <field number="610" name="LegMaturityMonthYear" type="MONTHYEAR" />
    <field number="611" name="LegMaturityDate" type="LOCALMKTDATE" />
    <field number="612" name="LegStrikePrice" type="PRICE" />
    <field number="613" name="LegOptAttribute" type="CHAR" />
    <field number="614" name="LegContractMultiplier" type="FLOAT" />
    <field number="615" name="LegCouponRate" type="PERCENTAGE" />
    <field number="616" name="LegSecurityExchange" type="EXCHANGE" />
    <field number="617" name="LegIssuer" type="STRING" />
    <field number="618" name="EncodedLegIssuerLen" type="LENGTH" />
    <field number="619" name="EncodedLegIssuer" type="DATA" />
    <field number="620" name="LegSecurityDesc" type="STRING" />
    <field number="621" name="EncodedLegSecurityDescLen" type="LENGTH" />
    <field number="622" name="EncodedLegSecurityDesc" type="DATA" />
    <field number="623" name="LegRatioQty" type="FLOAT" />
    <field number="624" name="LegSide" type="CHAR" />
    <field number="625" name="TradingSessionSubID" type="STRING" />
    <field number="631" name="MidPx" type="PRICE" />
    <field number="635" name="ClearingFeeIndicator" type="STRING" />
    <field number="636" name="WorkingIndicator" type="BOOLEAN" />
    <field number="637" name="LegLastPx" type="PRICE" />
    <field number="638" name="PriorityIndicator" type="INT" />
    <field number="639" name="PriceImprovement" type="PRICEOFFSET" />
    <field number="640" name="Price2" type="PRICE" />
    <field number="641" name="LastForwardPoints2" type="PRICEOFFSET" />
    <field number="651" name="UnderlyingLastPx" type="PRICE" />
    <field number="652" name="UnderlyingLastQty" type="QTY" />
    <field number="654" name="LegRefID" type="STRING" />
    <field number="655" name="ContraLegRefID" type="STRING" />
    <field number="659" name="SideComplianceID" type="STRING" />
    <field number="660" name="AcctIDSource" type="INT" />
    <field number="661" name="AllocAcctIDSource" type="INT" />
    <field number="662" name="BenchmarkPrice" type="PRICE" />
    <field number="663" name="BenchmarkPriceType" type="INT" />
    <field number="667" name="ContractSettlMonth" type="MONTHYEAR" />
    <field number="669" name="LastParPx" type="PRICE" />
    <field number="670" name="NoLegAllocs" type="NUMINGROUP" />
    <field number="671" name="LegAllocAccount" type="STRING" />
    <field number="672" name="LegIndividualAllocID" type="STRING" />
    <field number="673" name="LegAllocQty" type="QTY" />
    <field number="674" name="LegAllocAcctIDSource" type="INT" />
    <field number="675" name="LegSettlCurrency" type="CURRENCY" />
    <field number="683" name="NoLegStipulations" type="NUMINGROUP" />
    <field number="685" name="LegOrderQty" type="QTY" />
    <field number="687" name="LegQty" type="QTY" />
    <field number="688" name="LegStipulationType" type="STRING" />
    <field number="689" name="LegStipulationValue" type="STRING" />
    <field number="690" name="LegSwapType" type="INT" />
    <field number="691" name="Pool" type="STRING" />
    <field number="693" name="QuoteRespID" type="STRING" />
    <field number="696" name="YieldRedemptionDate" type="LOCALMKTDATE" />
    <field number="697" name="YieldRedemptionPrice" type="PRICE" />
    <field number="698" name="YieldRedemptionPriceType" type="INT" />
    <field number="699" name="BenchmarkSecurityID" type="STRING" />
    <field number="701" name="YieldCalcDate" type="LOCALMKTDATE" />
    <field number="711" name="NoUnderlyings" type="NUMINGROUP" />
    <field number="736" name="AllocSettlCurrency" type="CURRENCY" />
    <field number="738" name="InterestAtMaturity" type="AMT" />
    <field number="739" name="LegDatedDate" type="LOCALMKTDATE" />
    <field number="740" name="LegPool" type="STRING" />
    <field number="756" name="NoNested2PartyIDs" type="NUMINGROUP" />
    <field number="757" name="Nested2PartyID" type="STRING" />
    <field number="758" name="Nested2PartyIDSource" type="CHAR" />
    <field number="759" name="Nested2PartyRole" type="INT" />
    <field number="760" name="Nested2PartySubID" type="STRING" />
    <field number="761" name="BenchmarkSecurityIDSource" type="STRING" />
    <field number="762" name="SecuritySubType" type="STRING" />
    <field number="763" name="UnderlyingSecuritySubType" type="STRING" />
    <field number="764" name="LegSecuritySubType" type="STRING" />
    <field number="768" name="NoTrdRegTimestamps" type="NUMINGROUP" />
    <field number="769" name="TrdRegTimestamp" type="UTCTIMESTAMP" />
    <field number="770" name="TrdRegTimestampType" type="INT" />
    <field number="771" name="TrdRegTimestampOrigin" type="STRING" />
    <field number="775" name="BookingType" type="INT" />
    <field number="779" name="LastUpdateTime" type="UTCTIMESTAMP" />
    <field number="788" name="TerminationType" type="INT" />
    <field number="790" name="OrdStatusReqID" type="STRING" />
    <field number="797" name="CopyMsgIndicator" type="BOOLEAN" />
    <field number="802" name="NoPartySubIDs" type="NUMINGROUP" />
    <field number="803" name="PartySubIDType" type="INT" />
    <field number="804" name="NoNestedPartySubIDs" type="NUMINGROUP" />
    <field number="805" name="NestedPartySubIDType" type="INT" />
    <field number="806" name="NoNested2PartySubIDs" type="NUMINGROUP" />
    <field number="807" name="Nested2PartySubIDType" type="INT" />
    <field number="810" name="UnderlyingPx" type="PRICE" />
    <field number="811" name="PriceDelta" type="FLOAT" />
    <field number="812" name="ApplQueueMax" type="INT" />
    <field number="815" name="ApplQueueAction" type="INT" />
    <field number="828" name="TrdType" type="INT" />
    <field number="829" name="TrdSubType" type="INT" />
    <field number="835" name="PegMoveType" type="INT" />
    <field number="836" name="PegOffsetType" type="INT" />
    <field number="837" name="PegLimitType" type="INT" />
    <field number="838" name="PegRoundDirection" type="INT" />
    <field number="839" name="PeggedPrice" type="PRICE" />
    <field number="840" name="PegScope" type="INT" />
    <field number="841" name="DiscretionMoveType" type="INT" />
    <field number="842" name="DiscretionOffsetType" type="INT" />
    <field number="843" name="DiscretionLimitType" type="INT" />
    <field number="844" name="DiscretionRoundDirection" type="INT" />
    <field number="845" name="DiscretionPrice" type="PRICE" />
    <field number="846" name="DiscretionScope" type="INT" />
    <field number="847" name="RoutingStrategy" type="STRING" />
    <field number="848" name="TargetStrategyParameters" type="STRING" />
    <field number="849" name="ParticipationRate" type="PERCENTAGE" />
    <field number="850" name="TargetStrategyPerformance" type="FLOAT" />
    <field number="851" name="LastLiquidityInd" type="INT">
      <value enum="1" description="ADDED" />
      <value enum="2" description="REMOVED" />
      <value enum="3" description="ROUTED_OUT" />
      <value enum="0" description="NEITHER" />
      <value enum="4" description="AUCTION" />
      <value enum="5" description="TRIGGERED_STOP" />
      <value enum="6" description="TRIGGERED_CONTINGENCY" />
      <value enum="7" description="TRIGGERED_MARKET" />
      <value enum="8" description="REMOVED_AFTER_FIRM_COMMITMENT" />
      <value enum="9" description="AUCTION_AFTER_FIRM_COMMITMENT" />
      <value enum="10" description="UNKNOWN" />
      <value enum="11" description="OTHER" />
    </field>
    <field number="854" name="QtyType" type="INT" />
    <field number="855" name="SecondaryTrdType" type="INT" />
    <field number="864" name="NoEvents" type="NUMINGROUP" />
    <field number="865" name="EventType" type="INT" />
    <field number="866" name="EventDate" type="LOCALMKTDATE" />
    <field number="867" name="EventPx" type="PRICE" />
    <field number="868" name="EventText" type="STRING" />
    <field number="873" name="DatedDate" type="LOCALMKTDATE" />
    <field number="874" name="InterestAccrualDate" type="LOCALMKTDATE" />
    <field number="875" name="CPProgram" type="INT" />
    <field number="876" name="CPRegType" type="STRING" />
    <field number="877" name="UnderlyingCPProgram" type="INT" />
    <field number="878" name="UnderlyingCPRegType" type="STRING" />
    <field number="879" name="UnderlyingQty" type="QTY" />
    <field number="880" name="TrdMatchID" type="STRING" />
    <field number="882" name="UnderlyingDirtyPrice" type="PRICE" />
    <field number="883" name="UnderlyingEndPrice" type="PRICE" />
    <field number="884" name="UnderlyingStartValue" type="AMT" />
    <field number="885" name="UnderlyingCurrentValue" type="AMT" />
    <field number="886" name="UnderlyingEndValue" type="AMT" />
    <field number="887" name="NoUnderlyingStips" type="NUMINGROUP" />
    <field number="888" name="UnderlyingStipType" type="STRING" />
    <field number="889" name="UnderlyingStipValue" type="STRING" />
    <field number="891" name="MiscFeeBasis" type="INT" />
    <field number="893" name="LastFragment" type="BOOLEAN" />
    <field number="898" name="MarginRatio" type="PERCENTAGE" />
    <field number="911" name="TotNumReports" type="INT" />
    <field number="912" name="LastRptRequested" type="BOOLEAN" />
    <field number="913" name="AgreementDesc" type="STRING" />
    <field number="914" name="AgreementID" type="STRING" />
    <field number="915" name="AgreementDate" type="LOCALMKTDATE" />
    <field number="916" name="StartDate" type="LOCALMKTDATE" />
    <field number="917" name="EndDate" type="LOCALMKTDATE" />
    <field number="918" name="AgreementCurrency" type="CURRENCY" />
    <field number="919" name="DeliveryType" type="INT" />
    <field number="920" name="EndAccruedInterestAmt" type="AMT" />
    <field number="921" name="StartCash" type="AMT" />
    <field number="922" name="EndCash" type="AMT" />
    <field number="941" name="UnderlyingStrikeCurrency" type="CURRENCY" />
    <field number="942" name="LegStrikeCurrency" type="CURRENCY" />
    <field number="943" name="TimeBracket" type="STRING" />
    <field number="947" name="StrikeCurrency" type="CURRENCY" />
    <field number="948" name="NoNested3PartyIDs" type="NUMINGROUP" />
    <field number="949" name="Nested3PartyID" type="STRING" />
    <field number="950" name="Nested3PartyIDSource" type="CHAR" />
    <field number="951" name="Nested3PartyRole" type="INT" />
    <field number="952" name="NoNested3PartySubIDs" type="NUMINGROUP" />
    <field number="953" name="Nested3PartySubID" type="STRING" />
    <field number="954" name="Nested3PartySubIDType" type="INT" />
    <field number="955" name="LegContractSettlMonth" type="MONTHYEAR" />
    <field number="956" name="LegInterestAccrualDate" type="LOCALMKTDATE" />
    <field number="957" name="NoStrategyParameters" type="NUMINGROUP" />
    <field number="958" name="StrategyParameterName" type="STRING" />
    <field number="959" name="StrategyParameterType" type="INT" />
    <field number="960" name="StrategyParameterValue" type="STRING" />
    <field number="961" name="HostCrossID" type="STRING" />
    <field number="962" name="SideTimeInForce" type="UTCTIMESTAMP" />
    <field number="965" name="SecurityStatus" type="STRING" />
    <field number="966" name="SettleOnOpenFlag" type="STRING" />
    <field number="967" name="StrikeMultiplier" type="FLOAT" />
    <field number="968" name="StrikeValue" type="FLOAT" />
    <field number="969" name="MinPriceIncrement" type="FLOAT" />
    <field number="970" name="PositionLimit" type="INT" />
    <field number="971" name="NTPositionLimit" type="INT" />
    <field number="972" name="UnderlyingAllocationPercent" type="PERCENTAGE" />
    <field number="973" name="UnderlyingCashAmount" type="AMT" />
    <field number="974" name="UnderlyingCashType" type="STRING" />
    <field number="975" name="UnderlyingSettlementType" type="INT" />
    <field number="996" name="UnitOfMeasure" type="STRING" />
    <field number="997" name="TimeUnit" type="STRING" />
    <field number="998" name="UnderlyingUnitOfMeasure" type="STRING" />
    <field number="999" name="LegUnitOfMeasure" type="STRING" />
    <field number="1000" name="UnderlyingTimeUnit" type="STRING" />
    <field number="1001" name="LegTimeUnit" type="STRING" />
    <field number="1017" name="LegOptionRatio" type="FLOAT" />
    <field number="1018" name="NoInstrumentParties" type="NUMINGROUP" />
    <field number="1019" name="InstrumentPartyID" type="STRING" />
    <field number="1028" name="ManualOrderIndicator" type="BOOLEAN" />
    <field number="1029" name="CustDirectedOrder" type="BOOLEAN" />
    <field number="1030" name="ReceivedDeptID" type="STRING" />
    <field number="1031" name="CustOrderHandlingInst" type="MULTIPLESTRINGVALUE" />
    <field number="1032" name="OrderHandlingInstSource" type="INT" />
    <field number="1033" name="DeskType" type="STRING" />
    <field number="1034" name="DeskTypeSource" type="INT" />
    <field number="1035" name="DeskOrderHandlingInst" type="MULTIPLESTRINGVALUE" />
    <field number="1038" name="UnderlyingCapValue" type="AMT" />
    <field number="1039" name="UnderlyingSettlMethod" type="STRING" />
    <field number="1044" name="UnderlyingAdjustedQuantity" type="QTY" />
    <field number="1045" name="UnderlyingFXRate" type="FLOAT" />
    <field number="1046" name="UnderlyingFXRateCalc" type="CHAR" />
    <field number="1049" name="InstrmtAssignmentMethod" type="CHAR" />
    <field number="1050" name="InstrumentPartyIDSource" type="CHAR" />
    <field number="1051" name="InstrumentPartyRole" type="INT" />
    <field number="1052" name="NoInstrumentPartySubIDs" type="NUMINGROUP" />
    <field number="1053" name="InstrumentPartySubID" type="STRING" />
    <field number="1054" name="InstrumentPartySubIDType" type="INT" />
    <field number="1056" name="CalculatedCcyLastQty" type="QTY" />
    <field number="1057" name="AggressorIndicator" type="BOOLEAN" />
    <field number="1058" name="NoUndlyInstrumentParties" type="NUMINGROUP" />
    <field number="1059" name="UnderlyingInstrumentPartyID" type="STRING" />
    <field number="1060" name="UnderlyingInstrumentPartyIDSource" type="CHAR" />
    <field number="1061" name="UnderlyingInstrumentPartyRole" type="INT" />
    <field number="1062" name="NoUndlyInstrumentPartySubIDs" type="NUMINGROUP" />
    <field number="1063" name="UnderlyingInstrumentPartySubID" type="STRING" />
    <field number="1064" name="UnderlyingInstrumentPartySubIDType" type="INT" />
    <field number="1069" name="SwapPoints" type="PRICEOFFSET" />
    <field number="1070" name="MDQuoteType" type="INT" />
    <field number="1071" name="LastSwapPoints" type="PRICEOFFSET" />
    <field number="1073" name="LegLastForwardPoints" type="PRICEOFFSET" />
    <field number="1074" name="LegCalculatedCcyLastQty" type="QTY" />
    <field number="1075" name="LegGrossTradeAmt" type="AMT" />
    <field number="1079" name="MaturityTime" type="TZTIMEONLY" />
    <field number="1080" name="RefOrderID" type="STRING" />
    <field number="1081" name="RefOrderIDSource" type="CHAR" />
    <field number="1082" name="SecondaryDisplayQty" type="QTY" />
    <field number="1083" name="DisplayWhen" type="CHAR" />
    <field number="1084" name="DisplayMethod" type="CHAR" />
    <field number="1085" name="DisplayLowQty" type="QTY" />
    <field number="1086" name="DisplayHighQty" type="QTY" />
    <field number="1087" name="DisplayMinIncr" type="QTY" />
    <field number="1088" name="RefreshQty" type="QTY" />
    <field number="1089" name="MatchIncrement" type="QTY" />
    <field number="1090" name="MaxPriceLevels" type="INT" />
    <field number="1091" name="PreTradeAnonymity" type="BOOLEAN" />
    <field number="1092" name="PriceProtectionScope" type="CHAR" />
    <field number="1093" name="LotType" type="CHAR" />
    <field number="1094" name="PegPriceType" type="INT" />
    <field number="1095" name="PeggedRefPrice" type="PRICE" />
    <field number="1096" name="PegSecurityIDSource" type="STRING" />
    <field number="1097" name="PegSecurityID" type="STRING" />
    <field number="1098" name="PegSymbol" type="STRING" />
    <field number="1099" name="PegSecurityDesc" type="STRING" />
    <field number="1100" name="TriggerType" type="CHAR" />
    <field number="1101" name="TriggerAction" type="CHAR" />
    <field number="1102" name="TriggerPrice" type="PRICE" />
    <field number="1103" name="TriggerSymbol" type="STRING" />
    <field number="1104" name="TriggerSecurityID" type="STRING" />
    <field number="1105" name="TriggerSecurityIDSource" type="STRING" />
    <field number="1106" name="TriggerSecurityDesc" type="STRING" />
    <field number="1107" name="TriggerPriceType" type="CHAR" />
    <field number="1108" name="TriggerPriceTypeScope" type="CHAR" />
    <field number="1109" name="TriggerPriceDirection" type="CHAR" />
    <field number="1110" name="TriggerNewPrice" type="PRICE" />
    <field number="1111" name="TriggerOrderType" type="CHAR" />
    <field number="1112" name="TriggerNewQty" type="QTY" />
    <field number="1113" name="TriggerTradingSessionID" type="STRING" />
    <field number="1114" name="TriggerTradingSessionSubID" type="STRING" />
    <field number="1115" name="OrderCategory" type="CHAR" />
    <field number="1116" name="NoRootPartyIDs" type="NUMINGROUP" />
    <field number="1117" name="RootPartyID" type="STRING" />
    <field number="1118" name="RootPartyIDSource" type="CHAR" />
    <field number="1119" name="RootPartyRole" type="INT" />
    <field number="1120" name="NoRootPartySubIDs" type="NUMINGROUP" />
    <field number="1121" name="RootPartySubID" type="STRING" />
    <field number="1122" name="RootPartySubIDType" type="INT" />
    <field number="1130" name="RefApplVerID" type="STRING" />
    <field number="1131" name="RefCstmApplVerID" type="STRING" />
    <field number="1133" name="ExDestinationIDSource" type="CHAR" />
    <field number="1138" name="DisplayQty" type="QTY" />
    <field number="1145" name="EventTime" type="UTCTIMESTAMP" />
    <field number="1146" name="MinPriceIncrementAmount" type="AMT" />
    <field number="1147" name="UnitOfMeasureQty" type="QTY" />
    <field number="1151" name="SecurityGroup" type="STRING" />
    <field number="1166" name="QuoteMsgID" type="STRING" />
    <field number="1180" name="ApplID" type="STRING" />
    <field number="1181" name="ApplSeqNum" type="SEQNUM" />
    <field number="1184" name="SecurityXMLLen" type="LENGTH" />
    <field number="1185" name="SecurityXML" type="XMLDATA" />
    <field number="1186" name="SecurityXMLSchema" type="STRING" />
    <field number="1188" name="Volatility" type="FLOAT" />
    <field number="1189" name="TimeToExpiration" type="FLOAT" />
    <field number="1190" name="RiskFreeRate" type="FLOAT" />
    <field number="1191" name="PriceUnitOfMeasure" type="STRING" />
    <field number="1192" name="PriceUnitOfMeasureQty" type="QTY" />
    <field number="1193" name="SettlMethod" type="STRING" />
    <field number="1194" name="ExerciseStyle" type="INT" />
    <field number="1195" name="OptPayoutAmount" type="AMT" />
    <field number="1196" name="PriceQuoteMethod" type="STRING" />
    <field number="1197" name="ValuationMethod" type="STRING" />
    <field number="1198" name="ListMethod" type="INT" />
    <field number="1199" name="CapPrice" type="PRICE" />
    <field number="1200" name="FloorPrice" type="PRICE" />
    <field number="1212" name="LegMaturityTime" type="TZTIMEONLY" />
    <field number="1213" name="UnderlyingMaturityTime" type="TZTIMEONLY" />
    <field number="1224" name="LegUnitOfMeasureQty" type="QTY" />
    <field number="1227" name="ProductComplex" type="STRING" />
    <field number="1233" name="CommRate" type="FLOAT" />
    <field number="1238" name="CommUnitOfMeasure" type="STRING" />
    <field number="1242" name="FlexProductEligibilityIndicator" type="BOOLEAN" />
    <field number="1244" name="FlexibleIndicator" type="BOOLEAN" />
    <field number="1300" name="MarketSegmentID" type="STRING" />
    <field number="1301" name="MarketID" type="EXCHANGE" />
    <field number="1328" name="RejectText" type="STRING" />
    <field number="1350" name="ApplLastSeqNum" type="SEQNUM" />
    <field number="1352" name="ApplResendFlag" type="BOOLEAN" />
    <field number="1358" name="LegPutOrCall" type="INT" />
    <field number="1361" name="TotNoFills" type="INT" />
    <field number="1362" name="NoFills" type="NUMINGROUP" />
    <field number="1363" name="FillExecID" type="STRING" />
    <field number="1364" name="FillPx" type="PRICE" />
    <field number="1365" name="FillQty" type="QTY" />
    <field number="1366" name="LegAllocID" type="STRING" />
    <field number="1367" name="LegAllocSettlCurrency" type="CURRENCY" />
    <field number="1368" name="TradSesEvent" type="INT" />
    <field number="1369" name="MassActionReportID" type="STRING" />
    <field number="1370" name="NoNotAffectedOrders" type="NUMINGROUP" />
    <field number="1371" name="NotAffectedOrderID" type="STRING" />
    <field number="1372" name="NotAffOrigClOrdID" type="STRING" />
    <field number="1377" name="MultilegModel" type="INT" />
    <field number="1378" name="MultilegPriceMethod" type="INT" />
    <field number="1379" name="LegVolatility" type="FLOAT" />
    <field number="1380" name="DividendYield" type="PERCENTAGE" />
    <field number="1381" name="LegDividendYield" type="PERCENTAGE" />
    <field number="1383" name="LegCurrencyRatio" type="FLOAT" />
    <field number="1384" name="LegExecInst" type="MULTIPLECHARVALUE" />
    <field number="1385" name="ContingencyType" type="INT" />
    <field number="1390" name="TradePublishIndicator" type="INT" />
    <field number="1406" name="RefApplExtID" type="INT" />
    <field number="1411" name="Nested4PartySubIDType" type="INT" />
    <field number="1412" name="Nested4PartySubID" type="STRING" />
    <field number="1413" name="NoNested4PartySubIDs" type="NUMINGROUP" />
    <field number="1414" name="NoNested4PartyIDs" type="NUMINGROUP" />
    <field number="1415" name="Nested4PartyID" type="STRING" />
    <field number="1416" name="Nested4PartyIDSource" type="CHAR" />
    <field number="1417" name="Nested4PartyRole" type="INT" />
    <field number="1418" name="LegLastQty" type="QTY" />
    <field number="1419" name="UnderlyingExerciseStyle" type="INT" />
    <field number="1420" name="LegExerciseStyle" type="INT" />
    <field number="1421" name="LegPriceUnitOfMeasure" type="STRING" />
    <field number="1422" name="LegPriceUnitOfMeasureQty" type="QTY" />
    <field number="1423" name="UnderlyingUnitOfMeasureQty" type="QTY" />
    <field number="1424" name="UnderlyingPriceUnitOfMeasure" type="STRING" />
    <field number="1425" name="UnderlyingPriceUnitOfMeasureQty" type="QTY" />
    <field number="1430" name="VenueType" type="CHAR" />
    <field number="1435" name="ContractMultiplierUnit" type="INT" />
    <field number="1436" name="LegContractMultiplierUnit" type="INT" />
    <field number="1437" name="UnderlyingContractMultiplierUnit" type="INT" />
    <field number="1439" name="FlowScheduleType" type="INT" />
    <field number="1440" name="LegFlowScheduleType" type="INT" />
    <field number="1441" name="UnderlyingFlowScheduleType" type="INT" />
    <field number="1443" name="FillLiquidityInd" type="INT" />
    <field number="1445" name="NoRateSources" type="NUMINGROUP" />
    <field number="1446" name="RateSource" type="INT" />
    <field number="1447" name="RateSourceType" type="INT" />
    <field number="1448" name="ReferencePage" type="STRING" />
    <field number="1449" name="RestructuringType" type="STRING" />
    <field number="1450" name="Seniority" type="STRING" />
    <field number="1451" name="NotionalPercentageOutstanding" type="PERCENTAGE" />
    <field number="1452" name="OriginalNotionalPercentageOutstanding" type="PERCENTAGE" />
    <field number="1453" name="UnderlyingRestructuringType" type="STRING" />
    <field number="1454" name="UnderlyingSeniority" type="STRING" />
    <field number="1455" name="UnderlyingNotionalPercentageOutstanding" type="PERCENTAGE" />
    <field number="1456" name="UnderlyingOriginalNotionalPercentageOutstanding" type="PERCENTAGE" />
    <field number="1457" name="AttachmentPoint" type="PERCENTAGE" />
    <field number="1458" name="DetachmentPoint" type="PERCENTAGE" />
    <field number="1459" name="UnderlyingAttachmentPoint" type="PERCENTAGE" />
    <field number="1460" name="UnderlyingDetachmentPoint" type="PERCENTAGE" />
    <field number="1461" name="NoTargetPartyIDs" type="NUMINGROUP" />
    <field number="1462" name="TargetPartyID" type="STRING" />
    <field number="1463" name="TargetPartyIDSource" type="CHAR" />
    <field number="1464" name="TargetPartyRole" type="INT" />
    <field number="1478" name="StrikePriceDeterminationMethod" type="INT" />
    <field number="1479" name="StrikePriceBoundaryMethod" type="INT" />
    <field number="1480" name="StrikePriceBoundaryPrecision" type="PERCENTAGE" />
    <field number="1481" name="UnderlyingPriceDeterminationMethod" type="INT" />
    <field number="1482" name="OptPayoutType" type="INT" />
    <field number="1483" name="NoComplexEvents" type="NUMINGROUP" />
    <field number="1484" name="ComplexEventType" type="INT" />
    <field number="1485" name="ComplexOptPayoutAmount" type="AMT" />
    <field number="1486" name="ComplexEventPrice" type="PRICE" />
    <field number="1487" name="ComplexEventPriceBoundaryMethod" type="INT" />
    <field number="1488" name="ComplexEventPriceBoundaryPrecision" type="PERCENTAGE" />
    <field number="1489" name="ComplexEventPriceTimeType" type="INT" />
    <field number="1490" name="ComplexEventCondition" type="INT" />
    <field number="1491" name="NoComplexEventDates" type="NUMINGROUP" />
    <field number="1492" name="ComplexEventStartDate" type="UTCDATEONLY" />
    <field number="1493" name="ComplexEventEndDate" type="UTCDATEONLY" />
    <field number="1494" name="NoComplexEventTimes" type="NUMINGROUP" />
    <field number="1495" name="ComplexEventStartTime" type="UTCTIMEONLY" />
    <field number="1496" name="ComplexEventEndTime" type="UTCTIMEONLY" />
    <field number="1500" name="MDStreamID" type="STRING" />
    <field number="1513" name="DocumentationText" type="STRING" />
    <field number="1524" name="PriceQuoteCurrency" type="CURRENCY" />
    <field number="1525" name="EncodedDocumentationTextLen" type="LENGTH" />
    <field number="1526" name="UnderlyingPriceQuoteCurrency" type="CURRENCY" />
    <field number="1527" name="EncodedDocumentationText" type="DATA" />
    <field number="1528" name="LegPriceQuoteCurrency" type="CURRENCY" />
    <field number="1575" name="SwapSubClass" type="STRING" />
    <field number="1577" name="SettlRateIndex" type="STRING" />
    <field number="1578" name="EncodedEventTextLen" type="LENGTH" />
    <field number="1579" name="EncodedEventText" type="DATA" />
    <field number="1580" name="SettlRateIndexLocation" type="STRING" />
    <field number="1581" name="OptionExpirationDesc" type="STRING" />
    <field number="1594" name="LegSecurityGroup" type="STRING" />
    <field number="1608" name="InitialDisplayQty" type="QTY" />
    <field number="1609" name="ThrottleStatus" type="INT" />
    <field number="1622" name="FillYieldType" type="STRING" />
    <field number="1623" name="FillYield" type="PERCENTAGE" />
    <field number="1624" name="NoMatchInst" type="NUMINGROUP" />
    <field number="1625" name="MatchInst" type="INT" />
    <field number="1626" name="MatchAttribTagID" type="TAGNUM" />
    <field number="1627" name="MatchAttribValue" type="STRING" />
    <field number="1628" name="TriggerScope" type="INT" />
    <field number="1629" name="ExposureDuration" type="INT" />
    <field number="1664" name="EncodedRejectTextLen" type="LENGTH" />
    <field number="1665" name="EncodedRejectText" type="DATA" />
    <field number="1673" name="MatchInstMarketID" type="EXCHANGE" />
    <field number="1685" name="ThrottleInst" type="INT" />
    <field number="1688" name="ShortSaleExemptionReason" type="INT" />
    <field number="1724" name="OrderOrigination" type="INT" />
    <field number="1725" name="OriginatingDeptID" type="STRING" />
    <field number="1726" name="ReceivingDeptID" type="STRING" />
    <field number="1727" name="InformationBarrierID" type="STRING" />
    <field number="1803" name="AuctionType" type="INT" />
    <field number="1804" name="AuctionAllocationPct" type="PERCENTAGE" />
    <field number="1805" name="AuctionInstruction" type="INT" />
    <field number="1806" name="RefClOrdID" type="STRING" />
    <field number="1812" name="NoDisclosureInstructions" type="NUMINGROUP" />
    <field number="1813" name="DisclosureType" type="INT" />
    <field number="1814" name="DisclosureInstruction" type="INT" />
    <field number="1815" name="TradingCapacity" type="INT" />
    <field number="1816" name="ClearingAccountType" type="INT" />
    <field number="1818" name="TargetPartyRoleQualifier" type="INT" />
    <field number="1822" name="MinQtyMethod" type="INT" />
    <field number="1823" name="Triggered" type="INT" />
    <field number="1824" name="AffectedOrigClOrdID" type="STRING" />
    <field number="1868" name="NoValueChecks" type="NUMINGROUP" />
    <field number="1869" name="ValueCheckType" type="INT" />
    <field number="1870" name="ValueCheckAction" type="INT" />
    <field number="1891" name="TrdMatchSubID" type="STRING" />
    <field number="1916" name="ExposureDurationUnit" type="INT" />
    <field number="2102" name="ShortMarkingExemptIndicator" type="BOOLEAN" />
    <field number="2351" name="EncodedComplianceTextLen" type="LENGTH" />
    <field number="2352" name="EncodedComplianceText" type="DATA" />
    <field number="2362" name="SelfMatchPreventionID" type="STRING" />
    <field number="2376" name="PartyRoleQualifier" type="INT" />
    <field number="2384" name="NestedPartyRoleQualifier" type="INT" />
    <field number="2404" name="ComplianceText" type="STRING" />
    <field number="2422" name="OrderRequestID" type="INT" />
    <field number="2431" name="ExecTypeReason" type="INT" />
    <field number="2433" name="NoTargetPartySubIDs" type="NUMINGROUP" />
    <field number="2434" name="TargetPartySubID" type="STRING" />
    <field number="2435" name="TargetPartySubIDType" type="INT" />
    <field number="2593" name="NoOrderAttributes" type="NUMINGROUP" />
    <field number="2594" name="OrderAttributeType" type="INT" />
    <field number="2595" name="OrderAttributeValue" type="STRING" />
    <field number="2704" name="ExDestinationType" type="INT" />
    <field number="2828" name="CurrentDisplayPrice" type="PRICE" />
    <field number="2829" name="DuplicateClOrdIDIndicator" type="BOOLEAN" />
    <field number="2831" name="NBBOEntryType" type="INT" />
    <field number="2832" name="NBBOPrice" type="PRICE" />
    <field number="2833" name="NBBOQty" type="QTY" />
    <field number="2834" name="NBBOSource" type="INT" />
    <field number="2838" name="CurrentWorkingPrice" type="PRICE" />
    <field number="2839" name="TrdRegTimestampManualIndicator" type="BOOLEAN" />
    <field number="2882" name="ContraOrderOrigination" type="INT" />
    <field number="2883" name="RoutingArrangmentIndicator" type="INT" />
    <field number="2884" name="ContraRoutingArrangmentIndicator" type="INT" />
    <field number="2964" name="SelfMatchPreventionInstruction" type="INT" />
    <field number="7928" name="PreventMatch" type="STRING" />
    <field number="9303" name="RoutingInst" type="STRING" />
    <field number="9380" name="SessionEligibility" type="CHAR">
      <value enum="A" description="ALL_SESSIONS" />
      <value enum="E" description="REGULAR_AND_EXTENDED_CLOSE" />
      <value enum="R" description="REGULAR_ONLY" />
    </field>
    <field number="9416" name="ExtendedExecInst" type="STRING" />
    <field number="9479" name="DisplayIndicator" type="STRING" />
  </fields>
</fix>
