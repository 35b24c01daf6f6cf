"""What market data does to orders: price checks, halts, auctions and erroneous trades."""
