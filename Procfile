worker: python -m bot bot
