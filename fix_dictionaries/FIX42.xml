<!-- Generated from tools/dictionaries/*.toml by tools/dictionaries/build.py. Edit those, not this. -->
<fix type="FIX" major="4" minor="2" servicepack="0">
  <header>
    <field name="BeginString" required="Y" />
    <field name="BodyLength" required="Y" />
    <field name="MsgType" required="Y" />
    <field name="SenderCompID" required="Y" />
    <field name="TargetCompID" required="Y" />
    <field name="MsgSeqNum" required="Y" />
    <field name="SendingTime" required="Y" />
    <field name="PossDupFlag" required="N" />
    <field name="PossResend" required="N" />
    <field name="OrigSendingTime" required="N" />
    <field name="SenderSubID" required="N" />
    <field name="SenderLocationID" required="N" />
    <field name="TargetSubID" required="N" />
    <field name="TargetLocationID" required="N" />
    <field name="OnBehalfOfCompID" required="N" />
    <field name="OnBehalfOfSubID" required="N" />
    <field name="OnBehalfOfLocationID" required="N" />
    <field name="DeliverToCompID" required="N" />
    <field name="DeliverToSubID" required="N" />
    <field name="DeliverToLocationID" required="N" />
    <field name="SecureDataLen" required="N" />
    <field name="SecureData" required="N" />
    <field name="XmlDataLen" required="N" />
    <field name="XmlData" required="N" />
    <field name="MessageEncoding" required="N" />
    <field name="LastMsgSeqNumProcessed" required="N" />
    <field name="OnBehalfOfSendingTime" required="N" />
  </header>
  <messages>
    <message name="Heartbeat" msgtype="0" msgcat="admin">
      <field name="TestReqID" required="N" />
    </message>
    <message name="TestRequest" msgtype="1" msgcat="admin">
      <field name="TestReqID" required="Y" />
    </message>
    <message name="ResendRequest" msgtype="2" msgcat="admin">
      <field name="BeginSeqNo" required="Y" />
      <field name="EndSeqNo" required="Y" />
    </message>
    <message name="Reject" msgtype="3" msgcat="admin">
      <field name="RefSeqNum" required="Y" />
      <field name="RefTagID" required="N" />
      <field name="RefMsgType" required="N" />
      <field name="SessionRejectReason" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
    </message>
    <message name="SequenceReset" msgtype="4" msgcat="admin">
      <field name="NewSeqNo" required="Y" />
      <field name="GapFillFlag" required="N" />
    </message>
    <message name="Logout" msgtype="5" msgcat="admin">
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
    </message>
    <message name="Logon" msgtype="A" msgcat="admin">
      <field name="EncryptMethod" required="Y" />
      <field name="HeartBtInt" required="Y" />
      <field name="ResetSeqNumFlag" required="N" />
      <field name="MaxMessageSize" required="N" />
      <field name="RawDataLength" required="N" />
      <field name="RawData" required="N" />
      <group name="NoMsgTypes" required="N">
        <field name="RefMsgType" required="N" />
        <field name="MsgDirection" required="N" />
      </group>
      <field name="Username" required="N" />
      <field name="Password" required="N" />
      <field name="NewPassword" required="N" />
      <field name="NextExpectedMsgSeqNum" required="N" />
    </message>
    <message name="NewOrderSingle" msgtype="D" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="Account" required="N" />
      <field name="ClientID" required="N" />
      <field name="ExecBroker" required="N" />
      <field name="Symbol" required="Y" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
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
      <field name="MaturityDay" required="N" />
      <field name="Side" required="Y" />
      <field name="OrderQty" required="N" />
      <field name="CashOrderQty" required="N" />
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
      <field name="OpenClose" required="N" />
      <field name="TransactTime" required="N" />
      <field name="GTBookingInst" required="N" />
      <field name="SolicitedFlag" required="N" />
      <field name="SettlmntTyp" required="N" />
      <field name="FutSettDate" required="N" />
      <field name="SettlCurrency" required="N" />
      <field name="FutSettDate2" required="N" />
      <field name="OrderQty2" required="N" />
      <field name="PegDifference" required="N" />
      <field name="DiscretionInst" required="N" />
      <field name="DiscretionOffset" required="N" />
      <field name="Commission" required="N" />
      <field name="CommType" required="N" />
      <field name="ComplianceID" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="Rule80A" required="N" />
      <field name="ClearingFirm" required="N" />
      <field name="ClearingAccount" required="N" />
      <field name="ExDestination" required="N" />
      <field name="LocateReqd" required="N" />
      <field name="ForexReq" required="N" />
      <field name="CoveredOrUncovered" required="N" />
      <group name="NoTradingSessions" required="N">
        <field name="TradingSessionID" required="N" />
      </group>
      <group name="NoAllocs" required="N">
        <field name="AllocAccount" required="N" />
        <field name="AllocShares" required="N" />
      </group>
      <field name="CustomerOrFirm" required="N" />
      <field name="ProcessCode" required="N" />
      <field name="PrevClosePx" required="N" />
      <field name="IOIid" required="N" />
      <field name="QuoteID" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="RoutingStrategy" required="N" />
      <field name="RoutingInst" required="N" />
      <field name="DisplayIndicator" required="N" />
      <field name="PreventMatch" required="N" />
      <field name="ExtendedExecInst" required="N" />
      <field name="SessionEligibility" required="N" />
    </message>
    <message name="OrderCancelReplaceRequest" msgtype="G" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="Account" required="N" />
      <field name="ClientID" required="N" />
      <field name="ExecBroker" required="N" />
      <field name="Symbol" required="Y" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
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
      <field name="MaturityDay" required="N" />
      <field name="Side" required="Y" />
      <field name="OrigClOrdID" required="Y" />
      <field name="OrderID" required="N" />
      <field name="ListID" required="N" />
      <field name="OrderQty" required="N" />
      <field name="CashOrderQty" required="N" />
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
      <field name="OpenClose" required="N" />
      <field name="TransactTime" required="N" />
      <field name="GTBookingInst" required="N" />
      <field name="SolicitedFlag" required="N" />
      <field name="SettlmntTyp" required="N" />
      <field name="FutSettDate" required="N" />
      <field name="SettlCurrency" required="N" />
      <field name="FutSettDate2" required="N" />
      <field name="OrderQty2" required="N" />
      <field name="PegDifference" required="N" />
      <field name="DiscretionInst" required="N" />
      <field name="DiscretionOffset" required="N" />
      <field name="Commission" required="N" />
      <field name="CommType" required="N" />
      <field name="ComplianceID" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="Rule80A" required="N" />
      <field name="ClearingFirm" required="N" />
      <field name="ClearingAccount" required="N" />
      <field name="ExDestination" required="N" />
      <field name="LocateReqd" required="N" />
      <field name="ForexReq" required="N" />
      <field name="CoveredOrUncovered" required="N" />
      <group name="NoTradingSessions" required="N">
        <field name="TradingSessionID" required="N" />
      </group>
      <group name="NoAllocs" required="N">
        <field name="AllocAccount" required="N" />
        <field name="AllocShares" required="N" />
      </group>
      <field name="CustomerOrFirm" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="RoutingStrategy" required="N" />
      <field name="RoutingInst" required="N" />
      <field name="DisplayIndicator" required="N" />
      <field name="PreventMatch" required="N" />
      <field name="ExtendedExecInst" required="N" />
      <field name="SessionEligibility" required="N" />
    </message>
    <message name="OrderCancelRequest" msgtype="F" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="Account" required="N" />
      <field name="ClientID" required="N" />
      <field name="ExecBroker" required="N" />
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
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
      <field name="MaturityDay" required="N" />
      <field name="Side" required="N" />
      <field name="OrigClOrdID" required="N" />
      <field name="OrderID" required="N" />
      <field name="ListID" required="N" />
      <field name="TransactTime" required="N" />
      <field name="OrderQty" required="N" />
      <field name="CashOrderQty" required="N" />
      <field name="ComplianceID" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="SolicitedFlag" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="Rule80A" required="N" />
      <field name="OpenClose" required="N" />
      <field name="CustomerOrFirm" required="N" />
    </message>
    <message name="OrderStatusRequest" msgtype="H" msgcat="app">
      <field name="ClOrdID" required="N" />
      <field name="OrderID" required="N" />
      <field name="Account" required="N" />
      <field name="ClientID" required="N" />
      <field name="ExecBroker" required="N" />
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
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
      <field name="MaturityDay" required="N" />
      <field name="Side" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="Rule80A" required="N" />
      <field name="OpenClose" required="N" />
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
      <field name="AvgPx" required="Y" />
      <field name="ClOrdID" required="N" />
      <field name="OrigClOrdID" required="N" />
      <field name="SecondaryOrderID" required="N" />
      <field name="ListID" required="N" />
      <field name="ExecRefID" required="N" />
      <field name="OrdRejReason" required="N" />
      <field name="ExecRestatementReason" required="N" />
      <field name="Account" required="N" />
      <field name="ClientID" required="N" />
      <field name="ExecBroker" required="N" />
      <field name="Symbol" required="Y" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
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
      <field name="MaturityDay" required="N" />
      <field name="OrderQty" required="N" />
      <field name="CashOrderQty" required="N" />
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
      <field name="OpenClose" required="N" />
      <field name="TransactTime" required="N" />
      <field name="GTBookingInst" required="N" />
      <field name="SolicitedFlag" required="N" />
      <field name="SettlmntTyp" required="N" />
      <field name="FutSettDate" required="N" />
      <field name="SettlCurrency" required="N" />
      <field name="FutSettDate2" required="N" />
      <field name="OrderQty2" required="N" />
      <field name="PegDifference" required="N" />
      <field name="DiscretionInst" required="N" />
      <field name="DiscretionOffset" required="N" />
      <field name="Commission" required="N" />
      <field name="CommType" required="N" />
      <field name="ComplianceID" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="Rule80A" required="N" />
      <field name="ClearingFirm" required="N" />
      <field name="ClearingAccount" required="N" />
      <field name="LastShares" required="N" />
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
      </group>
      <field name="ExecTransType" required="Y" />
      <field name="MaturityDate" required="N" />
      <field name="CustomerOrFirm" required="N" />
      <field name="RoutingStrategy" required="N" />
      <field name="RoutingInst" required="N" />
      <field name="DisplayIndicator" required="N" />
      <field name="PreventMatch" required="N" />
      <field name="ExtendedExecInst" required="N" />
      <field name="SessionEligibility" required="N" />
      <field name="CopyMsgIndicator" required="N" />
      <field name="OrdStatusReqID" required="N" />
      <field name="LastLiquidityInd" required="N" />
      <field name="TrdMatchID" required="N" />
      <field name="CrossID" required="N" />
      <field name="LegRefID" required="N" />
    </message>
    <message name="OrderCancelReject" msgtype="9" msgcat="app">
      <field name="OrderID" required="Y" />
      <field name="ClOrdID" required="Y" />
      <field name="OrigClOrdID" required="Y" />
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
      <field name="ClientID" required="N" />
      <field name="ExecBroker" required="N" />
    </message>
    <message name="BusinessMessageReject" msgtype="j" msgcat="app">
      <field name="RefMsgType" required="Y" />
      <field name="BusinessRejectReason" required="Y" />
      <field name="RefSeqNum" required="N" />
      <field name="BusinessRejectRefID" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
    </message>
    <message name="OrderMassCancelRequest" msgtype="q" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="TransactTime" required="N" />
      <field name="MassCancelRequestType" required="Y" />
      <field name="TradingSessionID" required="N" />
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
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
      <field name="MaturityDay" required="N" />
      <field name="Side" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="Rule80A" required="N" />
      <field name="OpenClose" required="N" />
      <field name="CustomerOrFirm" required="N" />
      <field name="UnderlyingSymbol" required="N" />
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
      <field name="IDSource" required="N" />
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
      <field name="MaturityDay" required="N" />
      <field name="Side" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="UnderlyingSymbol" required="N" />
    </message>
    <message name="TradingSessionStatusRequest" msgtype="g" msgcat="app">
      <field name="TradSesReqID" required="Y" />
      <field name="SubscriptionRequestType" required="Y" />
      <field name="TradingSessionID" required="N" />
      <field name="TradSesMethod" required="N" />
      <field name="TradSesMode" required="N" />
    </message>
    <message name="TradingSessionStatus" msgtype="h" msgcat="app">
      <field name="TradingSessionID" required="Y" />
      <field name="TradSesStatus" required="Y" />
      <field name="TradSesReqID" required="N" />
      <field name="TradSesMethod" required="N" />
      <field name="TradSesMode" required="N" />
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
    </message>
    <message name="Quote" msgtype="S" msgcat="app">
      <field name="QuoteID" required="Y" />
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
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
      <field name="MaturityDay" required="N" />
      <field name="BidPx" required="N" />
      <field name="OfferPx" required="N" />
      <field name="BidSize" required="N" />
      <field name="OfferSize" required="N" />
      <field name="TransactTime" required="N" />
      <field name="QuoteReqID" required="N" />
      <field name="QuoteResponseLevel" required="N" />
      <field name="TradingSessionID" required="N" />
      <field name="Currency" required="N" />
      <field name="MaturityDate" required="N" />
    </message>
    <message name="QuoteCancel" msgtype="Z" msgcat="app">
      <field name="QuoteID" required="N" />
      <field name="QuoteCancelType" required="Y" />
      <field name="QuoteReqID" required="N" />
      <field name="QuoteResponseLevel" required="N" />
      <field name="TradingSessionID" required="N" />
      <group name="NoQuoteEntries" required="N">
        <field name="Symbol" required="N" />
        <field name="SymbolSfx" required="N" />
        <field name="SecurityID" required="N" />
        <field name="IDSource" required="N" />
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
        <field name="MaturityDay" required="N" />
        <field name="MaturityDate" required="N" />
      </group>
    </message>
    <message name="MassQuoteAcknowledgement" msgtype="b" msgcat="app">
      <field name="QuoteID" required="N" />
      <field name="QuoteStatus" required="N" />
      <field name="Text" required="N" />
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
        <field name="IDSource" required="N" />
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
        <field name="MaturityDay" required="N" />
        <field name="MaturityDate" required="N" />
        <field name="TradingSessionID" required="N" />
      </group>
    </message>
    <message name="MarketDataSnapshotFullRefresh" msgtype="W" msgcat="app">
      <field name="MDReqID" required="N" />
      <field name="Symbol" required="Y" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <group name="NoMDEntries" required="Y">
        <field name="MDEntryType" required="Y" />
        <field name="MDEntryPx" required="Y" />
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
        <field name="MaturityMonthYear" required="N" />
        <field name="MaturityDay" required="N" />
        <field name="PutOrCall" required="N" />
        <field name="StrikePrice" required="N" />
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
      <field name="IDSource" required="N" />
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
      <field name="MaturityDay" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="Currency" required="N" />
      <field name="TradingSessionID" required="N" />
    </message>
    <message name="SecurityStatus" msgtype="f" msgcat="app">
      <field name="SecurityStatusReqID" required="N" />
      <field name="Symbol" required="Y" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="UnsolicitedIndicator" required="N" />
      <field name="SecurityTradingStatus" required="N" />
      <field name="TransactTime" required="N" />
    </message>
  </messages>
  <trailer>
    <field name="SignatureLength" required="N" />
    <field name="Signature" required="N" />
    <field name="CheckSum" required="Y" />
  </trailer>
  <components />
  <fields>
    <field number="1" name="Account" type="STRING" />
    <field number="6" name="AvgPx" type="PRICE" />
    <field number="7" name="BeginSeqNo" type="INT" />
    <field number="8" name="BeginString" type="STRING" />
    <field number="9" name="BodyLength" type="INT" />
    <field number="10" name="CheckSum" type="STRING" />
    <field number="11" name="ClOrdID" type="STRING" />
    <field number="12" name="Commission" type="AMT" />
    <field number="13" name="CommType" type="CHAR" />
    <field number="14" name="CumQty" type="QTY" />
    <field number="15" name="Currency" type="CURRENCY" />
    <field number="16" name="EndSeqNo" type="INT" />
    <field number="17" name="ExecID" type="STRING" />
    <field number="18" name="ExecInst" type="MULTIPLEVALUESTRING">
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
    <field number="20" name="ExecTransType" type="CHAR">
      <value enum="0" description="NEW" />
      <value enum="1" description="CANCEL" />
      <value enum="2" description="CORRECT" />
      <value enum="3" description="STATUS" />
    </field>
    <field number="21" name="HandlInst" type="CHAR">
      <value enum="1" description="AUTOMATED" />
      <value enum="2" description="AUTOMATED_WITH_INTERVENTION" />
      <value enum="3" description="MANUAL" />
    </field>
    <field number="22" name="IDSource" type="STRING" />
    <field number="23" name="IOIid" type="STRING" />
    <field number="29" name="LastCapacity" type="CHAR" />
    <field number="30" name="LastMkt" type="EXCHANGE" />
    <field number="31" name="LastPx" type="PRICE" />
    <field number="32" name="LastShares" type="QTY" />
    <field number="34" name="MsgSeqNum" type="INT" />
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
      <value enum="q" description="ORDER_MASS_CANCEL_REQUEST" />
      <value enum="r" description="ORDER_MASS_CANCEL_REPORT" />
      <value enum="As" description="NEW_ORDER_CROSS_MULTILEG" />
      <value enum="s" description="NEW_ORDER_CROSS" />
      <value enum="AB" description="NEW_ORDER_MULTILEG" />
      <value enum="AC" description="MULTILEG_ORDER_CANCEL_REPLACE" />
    </field>
    <field number="36" name="NewSeqNo" type="INT" />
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
    <field number="43" name="PossDupFlag" type="BOOLEAN" />
    <field number="44" name="Price" type="PRICE" />
    <field number="45" name="RefSeqNum" type="INT" />
    <field number="47" name="Rule80A" type="CHAR" />
    <field number="48" name="SecurityID" type="STRING" />
    <field number="49" name="SenderCompID" type="STRING" />
    <field number="50" name="SenderSubID" type="STRING" />
    <field number="52" name="SendingTime" type="UTCTIMESTAMP" />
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
    <field number="56" name="TargetCompID" type="STRING" />
    <field number="57" name="TargetSubID" type="STRING" />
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
    <field number="63" name="SettlmntTyp" type="CHAR" />
    <field number="64" name="FutSettDate" type="LOCALMKTDATE" />
    <field number="65" name="SymbolSfx" type="STRING" />
    <field number="66" name="ListID" type="STRING" />
    <field number="75" name="TradeDate" type="LOCALMKTDATE" />
    <field number="76" name="ExecBroker" type="STRING" />
    <field number="77" name="OpenClose" type="CHAR" />
    <field number="78" name="NoAllocs" type="INT" />
    <field number="79" name="AllocAccount" type="STRING" />
    <field number="80" name="AllocShares" type="QTY" />
    <field number="81" name="ProcessCode" type="CHAR" />
    <field number="89" name="Signature" type="DATA" />
    <field number="90" name="SecureDataLen" type="LENGTH" />
    <field number="91" name="SecureData" type="DATA" />
    <field number="93" name="SignatureLength" type="LENGTH" />
    <field number="95" name="RawDataLength" type="LENGTH" />
    <field number="96" name="RawData" type="DATA" />
    <field number="97" name="PossResend" type="BOOLEAN" />
    <field number="98" name="EncryptMethod" type="INT">
      <value enum="0" description="NONE" />
      <value enum="1" description="PKCS" />
      <value enum="2" description="DES" />
      <value enum="3" description="PKCS_DES" />
      <value enum="4" description="PGP_DES" />
      <value enum="5" description="PGP_DES_MD5" />
      <value enum="6" description="PEM_DES_MD5" />
    </field>
    <field number="99" name="StopPx" type="PRICE" />
    <field number="100" name="ExDestination" type="EXCHANGE" />
    <field number="102" name="CxlRejReason" type="INT">
      <value enum="0" description="TOO_LATE_TO_CANCEL" />
      <value enum="1" description="UNKNOWN_ORDER" />
      <value enum="2" description="BROKER_OPTION" />
      <value enum="3" description="ALREADY_PENDING" />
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
    </field>
    <field number="106" name="Issuer" type="STRING" />
    <field number="107" name="SecurityDesc" type="STRING" />
    <field number="108" name="HeartBtInt" type="INT" />
    <field number="109" name="ClientID" type="STRING" />
    <field number="110" name="MinQty" type="QTY" />
    <field number="111" name="MaxFloor" type="QTY" />
    <field number="112" name="TestReqID" type="STRING" />
    <field number="113" name="ReportToExch" type="BOOLEAN" />
    <field number="114" name="LocateReqd" type="BOOLEAN" />
    <field number="115" name="OnBehalfOfCompID" type="STRING" />
    <field number="116" name="OnBehalfOfSubID" type="STRING" />
    <field number="117" name="QuoteID" type="STRING" />
    <field number="119" name="SettlCurrAmt" type="AMT" />
    <field number="120" name="SettlCurrency" type="CURRENCY" />
    <field number="121" name="ForexReq" type="BOOLEAN" />
    <field number="122" name="OrigSendingTime" type="UTCTIMESTAMP" />
    <field number="123" name="GapFillFlag" type="BOOLEAN" />
    <field number="126" name="ExpireTime" type="UTCTIMESTAMP" />
    <field number="128" name="DeliverToCompID" type="STRING" />
    <field number="129" name="DeliverToSubID" type="STRING" />
    <field number="131" name="QuoteReqID" type="STRING" />
    <field number="132" name="BidPx" type="PRICE" />
    <field number="133" name="OfferPx" type="PRICE" />
    <field number="134" name="BidSize" type="QTY" />
    <field number="135" name="OfferSize" type="QTY" />
    <field number="140" name="PrevClosePx" type="PRICE" />
    <field number="141" name="ResetSeqNumFlag" type="BOOLEAN" />
    <field number="142" name="SenderLocationID" type="STRING" />
    <field number="143" name="TargetLocationID" type="STRING" />
    <field number="144" name="OnBehalfOfLocationID" type="STRING" />
    <field number="145" name="DeliverToLocationID" type="STRING" />
    <field number="146" name="NoRelatedSym" type="INT" />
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
      <value enum="1" description="PARTIAL_FILL" />
      <value enum="2" description="FILL" />
    </field>
    <field number="151" name="LeavesQty" type="QTY" />
    <field number="152" name="CashOrderQty" type="QTY" />
    <field number="155" name="SettlCurrFxRate" type="FLOAT" />
    <field number="156" name="SettlCurrFxRateCalc" type="CHAR" />
    <field number="167" name="SecurityType" type="STRING" />
    <field number="168" name="EffectiveTime" type="UTCTIMESTAMP" />
    <field number="192" name="OrderQty2" type="QTY" />
    <field number="193" name="FutSettDate2" type="LOCALMKTDATE" />
    <field number="194" name="LastSpotRate" type="PRICE" />
    <field number="195" name="LastForwardPoints" type="PRICEOFFSET" />
    <field number="198" name="SecondaryOrderID" type="STRING" />
    <field number="200" name="MaturityMonthYear" type="MONTHYEAR" />
    <field number="201" name="PutOrCall" type="INT">
      <value enum="0" description="PUT" />
      <value enum="1" description="CALL" />
    </field>
    <field number="202" name="StrikePrice" type="PRICE" />
    <field number="203" name="CoveredOrUncovered" type="INT" />
    <field number="204" name="CustomerOrFirm" type="INT" />
    <field number="205" name="MaturityDay" type="DAYOFMONTH" />
    <field number="206" name="OptAttribute" type="CHAR" />
    <field number="207" name="SecurityExchange" type="EXCHANGE" />
    <field number="210" name="MaxShow" type="QTY" />
    <field number="211" name="PegDifference" type="PRICEOFFSET" />
    <field number="212" name="XmlDataLen" type="LENGTH" />
    <field number="213" name="XmlData" type="DATA" />
    <field number="223" name="CouponRate" type="FLOAT" />
    <field number="231" name="ContractMultiplier" type="FLOAT" />
    <field number="262" name="MDReqID" type="STRING" />
    <field number="263" name="SubscriptionRequestType" type="CHAR">
      <value enum="0" description="SNAPSHOT" />
      <value enum="1" description="SUBSCRIBE" />
      <value enum="2" description="UNSUBSCRIBE" />
    </field>
    <field number="264" name="MarketDepth" type="INT" />
    <field number="265" name="MDUpdateType" type="INT" />
    <field number="266" name="AggregatedBook" type="BOOLEAN" />
    <field number="267" name="NoMDEntryTypes" type="INT" />
    <field number="268" name="NoMDEntries" type="INT" />
    <field number="269" name="MDEntryType" type="CHAR" />
    <field number="270" name="MDEntryPx" type="PRICE" />
    <field number="271" name="MDEntrySize" type="QTY" />
    <field number="272" name="MDEntryDate" type="UTCDATE" />
    <field number="273" name="MDEntryTime" type="UTCTIMEONLY" />
    <field number="278" name="MDEntryID" type="STRING" />
    <field number="279" name="MDUpdateAction" type="CHAR">
      <value enum="0" description="NEW" />
      <value enum="1" description="CHANGE" />
      <value enum="2" description="DELETE" />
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
    </field>
    <field number="295" name="NoQuoteEntries" type="INT" />
    <field number="297" name="QuoteStatus" type="INT" />
    <field number="298" name="QuoteCancelType" type="INT" />
    <field number="301" name="QuoteResponseLevel" type="INT" />
    <field number="311" name="UnderlyingSymbol" type="STRING" />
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
    </field>
    <field number="341" name="TradSesStartTime" type="UTCTIMESTAMP" />
    <field number="342" name="TradSesOpenTime" type="UTCTIMESTAMP" />
    <field number="343" name="TradSesPreCloseTime" type="UTCTIMESTAMP" />
    <field number="344" name="TradSesCloseTime" type="UTCTIMESTAMP" />
    <field number="345" name="TradSesEndTime" type="UTCTIMESTAMP" />
    <field number="347" name="MessageEncoding" type="STRING" />
    <field number="348" name="EncodedIssuerLen" type="LENGTH" />
    <field number="349" name="EncodedIssuer" type="DATA" />
    <field number="350" name="EncodedSecurityDescLen" type="LENGTH" />
    <field number="351" name="EncodedSecurityDesc" type="DATA" />
    <field number="354" name="EncodedTextLen" type="LENGTH" />
    <field number="355" name="EncodedText" type="DATA" />
    <field number="369" name="LastMsgSeqNumProcessed" type="INT" />
    <field number="370" name="OnBehalfOfSendingTime" type="UTCTIMESTAMP" />
    <field number="371" name="RefTagID" type="INT" />
    <field number="372" name="RefMsgType" type="STRING" />
    <field number="373" name="SessionRejectReason" type="INT">
      <value enum="0" description="INVALID_TAG_NUMBER" />
      <value enum="1" description="REQUIRED_TAG_MISSING" />
      <value enum="2" description="TAG_NOT_DEFINED_FOR_MESSAGE_TYPE" />
      <value enum="3" description="UNDEFINED_TAG" />
      <value enum="4" description="TAG_WITHOUT_VALUE" />
      <value enum="5" description="INCORRECT_VALUE" />
      <value enum="6" description="INCORRECT_DATA_FORMAT" />
      <value enum="7" description="DECRYPTION_PROBLEM" />
      <value enum="8" description="SIGNATURE_PROBLEM" />
      <value enum="9" description="COMP_ID_PROBLEM" />
      <value enum="10" description="SENDING_TIME_ACCURACY_PROBLEM" />
      <value enum="11" description="INVALID_MSG_TYPE" />
    </field>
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
    </field>
    <field number="381" name="GrossTradeAmt" type="AMT" />
    <field number="382" name="NoContraBrokers" type="INT" />
    <field number="383" name="MaxMessageSize" type="INT" />
    <field number="384" name="NoMsgTypes" type="INT" />
    <field number="385" name="MsgDirection" type="CHAR">
      <value enum="R" description="RECEIVE" />
      <value enum="S" description="SEND" />
    </field>
    <field number="386" name="NoTradingSessions" type="INT" />
    <field number="387" name="TotalVolumeTraded" type="QTY" />
    <field number="388" name="DiscretionInst" type="CHAR" />
    <field number="389" name="DiscretionOffset" type="PRICEOFFSET" />
    <field number="424" name="DayOrderQty" type="QTY" />
    <field number="425" name="DayCumQty" type="QTY" />
    <field number="426" name="DayAvgPx" type="PRICE" />
    <field number="427" name="GTBookingInst" type="INT" />
    <field number="432" name="ExpireDate" type="LOCALMKTDATE" />
    <field number="434" name="CxlRejResponseTo" type="CHAR">
      <value enum="1" description="CANCEL" />
      <value enum="2" description="CANCEL_REPLACE" />
    </field>
    <field number="437" name="ContraTradeQty" type="QTY" />
    <field number="438" name="ContraTradeTime" type="UTCTIMESTAMP" />
    <field number="439" name="ClearingFirm" type="STRING" />
    <field number="440" name="ClearingAccount" type="STRING" />
    <field number="442" name="MultiLegReportingType" type="CHAR" />
    <field number="530" name="MassCancelRequestType" type="CHAR">
      <value enum="1" description="SECURITY" />
      <value enum="2" description="UNDERLYING" />
      <value enum="3" description="PRODUCT" />
      <value enum="4" description="CFI_CODE" />
      <value enum="5" description="SECURITY_TYPE" />
      <value enum="6" description="TRADING_SESSION" />
      <value enum="7" description="ALL_ORDERS" />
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
    </field>
    <field number="533" name="TotalAffectedOrders" type="INT" />
    <field number="541" name="MaturityDate" type="LOCALMKTDATE" />
    <field number="548" name="CrossID" type="STRING" />
    <field number="553" name="Username" type="STRING" />
    <field number="554" name="Password" type="STRING" />
    <field number="654" name="LegRefID" type="STRING" />
    <field number="789" name="NextExpectedMsgSeqNum" type="INT" />
    <field number="790" name="OrdStatusReqID" type="STRING" />
    <field number="797" name="CopyMsgIndicator" type="BOOLEAN" />
    <field number="847" name="RoutingStrategy" type="STRING">
      <value enum="DNR" description="DO_NOT_ROUTE" />
      <value enum="FIND" description="FIND" />
      <value enum="SRCH" description="SEARCH" />
      <value enum="POST" description="ADD_LIQUIDITY" />
    </field>
    <field number="851" name="LastLiquidityInd" type="INT">
      <value enum="1" description="ADDED" />
      <value enum="2" description="REMOVED" />
      <value enum="3" description="ROUTED_OUT" />
    </field>
    <field number="880" name="TrdMatchID" type="STRING" />
    <field number="925" name="NewPassword" type="STRING" />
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
