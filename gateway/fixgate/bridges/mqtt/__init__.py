"""Matching engines behind an MQTT broker. docs/mqtt.md is the protocol."""
