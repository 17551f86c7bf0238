read:
