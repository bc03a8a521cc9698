from spadesweb.cli import main

main()
