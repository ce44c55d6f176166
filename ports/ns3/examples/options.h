#ifndef AIRBANDIT_OPTIONS_H
#define AIRBANDIT_OPTIONS_H

#include <string>

#include "../model/airbandit-baselines.h"
#include "../model/airbandit-core.h"

/** The example's command line. Parse describes each member. */
struct Options {
  /** Exits with a message if the command line is wrong. */
  static Options Parse(int argc, char** argv);

  ns3::airbandit::PolicyFactory Policy() const;

  int links = 6;
  int slots = 1000;
  bool aligned = false;
  bool rayleigh = false;
  std::vector<int> wifiBefore{1, 6, 11};
  std::vector<int> wifiAfter{3, 8, 13};
  int wifiMbps = 12;
  std::string log;

  std::string policy = "adaptive";
  ns3::airbandit::CoreSettings core;
  std::vector<int> channels{15, 25, 26, 20};
  ns3::airbandit::PowerSteps power;
  ns3::airbandit::BlacklistSettings blacklist;
};

#endif
