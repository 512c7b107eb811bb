#include <lcsdd/problems/team/desk.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace lcsdd::internal {
namespace {

const char* source_of(ClaimKind kind) {
  switch (kind) {
    case ClaimKind::dive:
      return "dive";
    case ClaimKind::rung:
      return "projection";
    case ClaimKind::chains:
      return "priced chains";
    case ClaimKind::cut_boxes:
      return "boxes of cuts";
    case ClaimKind::paths:
      return "exact search";
    default:
      return "bnb";
  }
}

}  // namespace

Desk::Desk(const Instance& instance, Board& board, const Company& company, double longest_slice)
    : instance_(instance),
      board_(board),
      company_(company),
      longest_slice_(longest_slice),
      seats_(company.size()) {}

void Desk::open(std::optional<OpenClaim> open) {
  agenda_.reset();
  if (open) agenda_.emplace(std::move(*open));
  is_shared_ = false;
  worked_ = 0;
  ++claims_;
  turned_at_ = Clock::now();
  for (Seat& seat : seats_) {
    if (!seat.errand) seat = {.duty = seat.duty};
  }
}

void Desk::share(std::size_t ample_bytes) {
  is_shared_ = true;
  ample_bytes_ = ample_bytes;
  release();
}

std::optional<Message> Desk::take_own() { return task_for(0); }

/// Tasks are short at first and while others wait, so that the work spreads quickly.
std::optional<Message> Desk::task_for(int rank) {
  if (!agenda_ || !is_shared_) return {};
  Seat& seat = seats_[rank];
  const std::size_t fair = agenda_->waiting() / (2 * seats_.size() - 1) + 1;
  seat.count = std::min(seat.count, fair);
  Pieces pieces = agenda_->lend(rank, seat.count, ample_bytes_);
  if (pieces.empty()) return {};
  const bool is_scarce = agenda_->waiting() + 1 < seats_.size();
  const double ramp = worked_ / static_cast<double>(8 * seats_.size());
  const double shortest = std::min(longest_slice_, company_.grain / 50);
  seat.slice = std::max(shortest, std::min(ramp, longest_slice_) / (is_scarce ? 8 : 1));
  seat.number = ++last_number_;
  if (company_.tally) {
    ++company_.tally->tasks;
    company_.tally->pieces += pieces.size();
  }
  Message task{.kind = Message::Kind::task, .number = seat.number, .seconds = seat.slice};
  task.claim = agenda_->claim();
  task.claim.serial = claims_;
  task.pieces = std::move(pieces);
  return task;
}

void Desk::receive(int rank, Message message) {
  nodes_ += message.nodes;
  if (std::optional<Findings>& findings = message.findings) {
    if (const auto flaw = find_flaw(instance_, *findings)) {
      throw std::logic_error(fmt::format("internal error: from rank {}, {}", rank, *flaw));
    }
    findings->solution_source += fmt::format(", rank {}", rank);
    findings->bound_source += fmt::format(", rank {}", rank);
    board_.enter(std::move(*findings));
  }
  Seat& seat = seats_[rank];
  if (message.kind == Message::Kind::bye) seat.duty = Duty::gone;
  if (message.number == 0 || message.number != seat.number) return;
  seat.number = 0;
  if (!seat.errand) return settle(rank, std::move(message));
  if (message.kind == Message::Kind::done) seat.errand->answer = std::move(message.pieces);
  std::exchange(seat.errand, nullptr)->is_over = true;
}

void Desk::settle(int rank, Message answer) {
  Seat& seat = seats_[rank];
  if (answer.kind == Message::Kind::unable) {
    seat.is_unfit = true;
    return agenda_->take_back(rank);
  }
  agenda_->replace(rank, std::move(answer.pieces), answer.floor);
  worked_ += std::min(answer.seconds, 2 * seat.slice);
  if (company_.tally) company_.tally->task_seconds += answer.seconds;
  seat.count = answer.seconds < seat.slice / 2 ? 2 * seat.count : seat.count - seat.count / 4;
  enter_bound();
}

void Desk::enter_bound() {
  if (!agenda_) return;
  const Claim& claim = agenda_->claim();
  if (const Value bound = agenda_->bound(); bound < board_.upper_bound()) {
    board_.enter({.upper_bound = bound,
                  .witness = {claim.strings.begin(), claim.strings.end()},
                  .bound_source = source_of(claim.kind)});
  }
  if (board_.upper_bound() <= std::max(agenda_->settled(), board_.length())) open({});
}

void Desk::update() {
  enter_bound();
  if (seats_.size() == 1) return;
  const Message news{.findings = board_.news(told_version_)};
  for (int rank = 1; rank < std::ssize(seats_); ++rank) {
    if (news.findings) post(rank, news);
    occupy(rank);
  }
}

void Desk::occupy(int rank) {
  Seat& seat = seats_[rank];
  if (seat.duty == Duty::gone || seat.duty == Duty::errands || seat.number != 0) return;
  if (is_shared_ && !seat.is_unfit) {
    if (const std::optional<Message> task = task_for(rank)) {
      seat.duty = Duty::pieces;
      post(rank, *task);
    }
  } else if (seat.duty != Duty::scouting &&
             // One claim often follows another that needs the same tables.
             Clock::now() - turned_at_ >= std::chrono::duration<double>(company_.grain / 10)) {
    seat.duty = Duty::scouting;
    post(rank, {.kind = Message::Kind::scout});
  }
}

std::shared_ptr<Errand> Desk::send(int rank, Message task) {
  if (is_shared_) open({});
  Seat& seat = seats_[rank];
  if (seat.errand) seat.errand->is_over = true;
  task.kind = Message::Kind::task;
  task.number = ++last_number_;
  seat = {.duty = Duty::errands, .number = task.number, .errand = std::make_shared<Errand>()};
  if (company_.tally) ++company_.tally->errands;
  post(rank, task);
  return seat.errand;
}

void Desk::release() {
  for (Seat& seat : seats_) {
    if (seat.errand) seat.errand->is_over = true;
    if (seat.duty != Duty::errands) continue;
    seat = {};
    turned_at_ = Clock::now();
  }
}

void Desk::dismiss() {
  is_shared_ = false;
  for (int rank = 1; rank < std::ssize(seats_); ++rank) {
    seats_[rank].duty = Duty::errands;
    post(rank, {.kind = Message::Kind::quit});
  }
}

bool Desk::has_workers() const {
  return std::any_of(seats_.begin() + 1, seats_.end(),
                     [](const Seat& seat) { return seat.duty != Duty::gone; });
}

void Desk::post(int rank, const Message& message) { company_.wire->send({rank, pack(message)}); }

}  // namespace lcsdd::internal
