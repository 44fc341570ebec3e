from beamsym.cli import main

main(prog_name="beamsym")
