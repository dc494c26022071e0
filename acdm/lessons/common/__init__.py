"""The settings, panels and sentences that several pages share."""
