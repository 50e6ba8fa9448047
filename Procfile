web: python -m bot bot
