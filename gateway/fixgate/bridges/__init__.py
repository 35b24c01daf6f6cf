"""Backends that are not ours, or not here: a user's class, MQTT, and an upstream FIX engine."""
