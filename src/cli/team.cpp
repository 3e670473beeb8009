#include "cli/team.hpp"

#include <fmt/core.h>

#include <cstring>
#include <thread>

#include "cli/ledger.hpp"
#include "cli/signals.hpp"
#include "lagsweep/error.hpp"
#include "report/run_record.hpp"
#include "report/terminal.hpp"

namespace lagsweep::cli {
namespace {

using ensemble::Range;

// From the leader: `start` with its run.json, or `dismiss`; then a `grant` for each `want`, empty at the end.
// From the others: any number of `want`, `progress` and `batch`; then `done`, with the reason if it failed.
enum Tag { tag_start, tag_dismiss, tag_grant, tag_want, tag_progress, tag_batch, tag_done };

template <class Plain>
std::string packed(const Plain& value) {
  return {reinterpret_cast<const char*>(&value), sizeof value};
}

template <class Plain>
Plain unpacked(const std::string& bytes) {
  Plain value{};
  std::memcpy(&value, bytes.data(), sizeof value);
  return value;
}

std::vector<int> shareOfGpus(const std::vector<int>& gpus, Seat seat) {
  std::vector<int> share;
  for (std::size_t i = seat.rank % gpus.size(); i < gpus.size(); i += seat.size) share.push_back(gpus[i]);
  return share;
}

void workFor(Ledger& ledger, const Compute& compute) {
  try {
    const GracePeriod grace;
    compute({.take = [&](std::size_t wanted) { return ledger.take(wanted); },
             .progress = [&](double instances) { ledger.advance(instances); },
             .cancelled = [&] { return ledger.hasFailed() || GracePeriod::stopRequested(); }},
            [&](Range range, const std::string& batch) { ledger.store(range, batch); });
  } catch (...) {
    ledger.fail(std::current_exception());
  }
}

}  // namespace

Team::Team() : link_(connectIfLaunched()), seats_(link_ ? link_->seats() : Seats()) {}

Team::~Team() {
  for (int rank = 1; link_ && leads() && rank < size(); ++rank) link_->send(rank, tag_dismiss, "");
}

void Team::run(const std::function<void(Team&)>& body) {
  Team team;
  if (team.leads()) return body(team);
  report::setVerbosity(report::Verbosity::silent);
  const Message order = team.link_->receive();
  if (order.tag == tag_dismiss) return;
  team.leaders_run_ = order.bytes;
  std::string failure;
  try {
    body(team);
  } catch (const std::exception& error) {
    failure = fmt::format("rank {}: {}", team.seats_.job.rank, error.what());
  }
  team.link_->send(0, tag_done, failure);
}

backend::Selection Team::select(backend::Request request) const {
  backend::Selection whole = backend::select(request);
  if (size() == 1) return whole;
  const Seat cores = seats_.cores;
  if (request.threads == 0)
    request.threads = std::max(1, (whole.threads + cores.size - 1 - cores.rank) / cores.size);
  if (!whole.devices.empty()) request.devices = shareOfGpus(whole.devices, seats_.node);
  backend::Selection share = backend::select(request);
  share.description += fmt::format(" in the first of {} MPI ranks", size());
  return share;
}

void Team::lead(const report::Json& run, report::Journal& journal, std::size_t count,
                const Compute& compute) {
  Ledger ledger(journal, count, size());
  if (link_) {
    for (int rank = 1; rank < size(); ++rank) link_->send(rank, tag_start, run.line());
    std::jthread own_work([&] { workFor(ledger, compute); });
    serve(ledger);
    own_work.join();  // As it ends, Open MPI touches descriptors that it has closed, and a worker may reuse.
    link_.reset();    // The others may go while the leader writes and draws.
  } else {
    workFor(ledger, compute);
  }
  ledger.close();
}

void Team::serve(Ledger& ledger) {
  for (int working = size() - 1; working > 0;) {
    const auto [sender, tag, bytes] = link_->receive();
    if (tag == tag_want) {
      link_->send(sender, tag_grant, packed(ledger.take(unpacked<std::size_t>(bytes)).value_or(Range())));
    } else if (tag == tag_progress) {
      ledger.advance(unpacked<double>(bytes));
    } else if (tag == tag_batch) {
      ledger.store(unpacked<Range>(bytes), std::string_view(bytes).substr(sizeof(Range)));
    } else {
      --working;
      if (!bytes.empty()) ledger.fail(std::make_exception_ptr(RunError(bytes)));
    }
  }
}

void Team::assist(const report::Json& run, const Compute& compute) {
  if (const auto difference =
          report::firstDifference(report::Json::parse(leaders_run_).value_or(report::Json()), run)) {
    throw RunError("its run differs from the first rank's: " + *difference);
  }
  const auto take = [&](std::size_t wanted) {
    link_->send(0, tag_want, packed(wanted));
    const auto range = unpacked<Range>(link_->receive().bytes);
    return range.count > 0 ? std::optional(range) : std::nullopt;
  };
  compute(
      {.take = take, .progress = [&](double instances) { link_->send(0, tag_progress, packed(instances)); }},
      [&](Range range, const std::string& batch) { link_->send(0, tag_batch, packed(range) + batch); });
}

}  // namespace lagsweep::cli
