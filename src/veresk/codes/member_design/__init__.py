"""Rules for the design of concrete members and bearings. Each code is a folder that fills `MemberRules`."""
