#include "options.h"

#include <ns3/command-line.h>

#include <algorithm>
#include <iostream>
#include <sstream>

using namespace ns3;
using namespace ns3::airbandit;

namespace {

void Require(bool holds, const std::string& problem) {
  if (holds) return;
  std::cerr << "error: " << problem << '\n';
  std::exit(2);
}

/** Adds a flag that takes whole numbers separated by commas, or "none". */
void AddList(CommandLine& line, const std::string& name, const std::string& help, std::vector<int>& list, int min,
             int max) {
  std::string initial;
  for (const int value : list) initial += (initial.empty() ? "" : ",") + std::to_string(value);
  const auto parse = [=, &list](std::string text) {
    list.clear();
    std::istringstream items(text == "none" ? "" : text);
    for (std::string item; std::getline(items, item, ',');) {
      char* end;
      const long value = std::strtol(item.c_str(), &end, 10);
      Require(!item.empty() && !*end && value >= min && value <= max,
              "--" + name + " takes whole numbers from " + std::to_string(min) + " to " + std::to_string(max));
      list.push_back(value);
    }
    return true;
  };
  line.AddValue(name, help, Callback<bool, std::string>(parse), initial);
}

void AddScene(CommandLine& line, Options& options) {
  line.AddValue("links", "802.15.4 links", options.links);
  line.AddValue("slots", "slots of each link", options.slots);
  line.AddValue("aligned", "all links' slots begin together, as in one TSCH network", options.aligned);
  line.AddValue("rayleigh", "Rayleigh fading, drawn anew for each frame", options.rayleigh);
  AddList(line, "wifiBefore", "each Wi-Fi cell's channel, or none", options.wifiBefore, 1, 13);
  AddList(line, "wifiAfter", "and its channel from midway on", options.wifiAfter, 1, 13);
  line.AddValue("wifiMbps", "the cells' 802.11g rate", options.wifiMbps);
  line.AddValue("log", "a CSV file for every slot of every link", options.log);
}

void AddPolicy(CommandLine& line, Options& options) {
  line.AddValue("policy", "adaptive, fixed, hopping or blacklist", options.policy);
  line.AddValue("singleRadio", "if false, each receiver hears every channel", options.core.singleRadio);
  AddList(line, "powersDbm", "the power levels, rising", options.core.powersDbm, -32, 31);
  line.AddValue("pricePerMw", "the utility is delivered - price * radiated mW", options.core.pricePerMw);
  line.AddValue("useSinr", "adaptive: if false, it learns from ACKs alone", options.core.useSinr);
  AddList(line, "channels", "fixed: dealt to the links; hopping: the sequence", options.channels, 11, 26);
  line.AddValue("lossesToRaise", "baselines: losses in a row that raise the power", options.power.lossesToRaise);
  line.AddValue("deliveriesToLower", "baselines: deliveries in a row that lower it", options.power.deliveriesToLower);
  line.AddValue("sinrToLowerDb", "baselines: the reading that those deliveries need", options.power.sinrToLowerDb);
  line.AddValue("channelsInUse", "blacklist: channels that are not blacklisted", options.blacklist.channelsInUse);
  line.AddValue("step", "blacklist: a slot's weight in its channel's delivery ratio", options.blacklist.step);
  line.AddValue("threshold", "blacklist: the ratio under which a channel is replaced", options.blacklist.threshold);
  line.AddValue("recovery", "blacklist: an unused channel's drift to 1 in each slot", options.blacklist.recovery);
  line.AddValue("missesToSearch", "blacklist: misses before an end tries the band", options.blacklist.missesToSearch);
}

}  // namespace

Options Options::Parse(int argc, char** argv) {
  Options options;
  CommandLine line;
  line.Usage("802.15.4 links in a room, beside Wi-Fi cells that change channel midway. --RngRun=N draws another room.");
  AddScene(line, options);
  AddPolicy(line, options);
  line.Parse(argc, argv);

  const std::vector<int>& powers = options.power.powersDbm = options.core.powersDbm;
  const std::vector<int> rates{6, 9, 12, 18, 24, 36, 48, 54};
  Require(line.GetNExtraNonOptions() == 0, "flags are written as --name=value");
  Require(options.links >= 1 && options.slots >= 1, "--links and --slots must be at least 1");
  Require(options.wifiBefore.size() == options.wifiAfter.size(), "--wifiBefore and --wifiAfter must be equally long");
  Require(std::count(rates.begin(), rates.end(), options.wifiMbps), "--wifiMbps is 6, 9, 12, 18, 24, 36, 48 or 54");
  Require(!powers.empty() && std::is_sorted(powers.begin(), powers.end()), "--powersDbm needs levels that rise");
  return options;
}

PolicyFactory Options::Policy() const {
  if (policy == "adaptive") return Adaptive(core);
  PolicyFactory factory;
  if (policy == "fixed") factory = Fixed(channels, power);
  if (policy == "hopping") factory = Hopping(channels, power);
  if (policy == "blacklist") factory = Blacklist(blacklist, power);
  Require(bool(factory), "--policy is adaptive, fixed, hopping or blacklist, not " + policy);
  return core.singleRadio ? factory : HearingEverything(factory);
}
