## Services, accounts and settings
