name: airbandit
build:
  cmake: zephyr
  kconfig: zephyr/Kconfig
