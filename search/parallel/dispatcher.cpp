#include <lcsdd/search/parallel/dispatcher.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace lcsdd::internal {

SharedFrontier::SharedFrontier(SearchState state)
    : spec(std::move(state.spec)), settled_(state.settled) {
  for (PackedSubproblem& subproblem : state.subproblems) waiting_.push(std::move(subproblem));
}

void SharedFrontier::require_whole() const {
  if (!is_whole_) throw std::bad_alloc();
}

Value SharedFrontier::bound() const {
  require_whole();
  Value bound = std::max(settled_, waiting_.bound());
  for (const auto& entry : assigned_) bound = std::max(bound, entry.second.bound);
  return bound;
}

PackedSubproblems SharedFrontier::assign(int rank, std::size_t count,
                                         std::size_t best_first_bytes) {
  require_whole();
  is_whole_ = false;
  PackedSubproblems batch;
  while (batch.size() < count && !waiting_.empty()) {
    PackedSubproblem next = waiting_.pop(bytes() > best_first_bytes ? NodeSelection::depth_first
                                                                    : NodeSelection::best_first);
    if (next.bound > settled_) batch.push_back(std::move(next));
  }
  if (!batch.empty()) {
    std::ranges::reverse(batch);
    assigned_[rank] = {std::ranges::max_element(batch, {}, &PackedSubproblem::bound)->bound, batch};
  }
  is_whole_ = true;
  return batch;
}

void SharedFrontier::replace(int rank, PackedSubproblems left, Value settled) {
  require_whole();
  is_whole_ = false;
  settled_ = std::max(settled_, settled);
  for (PackedSubproblem& subproblem : left) {
    subproblem.bound = std::min(subproblem.bound, assigned_.at(rank).bound);
    if (subproblem.bound > settled_) waiting_.push(std::move(subproblem));
  }
  assigned_.erase(rank);
  is_whole_ = true;
}

void SharedFrontier::requeue(int rank) {
  if (assigned_.contains(rank)) replace(rank, assigned_.at(rank).subproblems, settled_);
}

std::string SharedFrontier::packed() const {
  require_whole();
  std::size_t count = waiting_.size();
  for (const auto& entry : assigned_) count += entry.second.subproblems.size();
  std::string bytes = pack(spec, settled_, count);
  const auto append = [&](const char* data, std::size_t size) { bytes.append(data, size); };
  const auto add = [&](const PackedSubproblem& subproblem) { pack_into(subproblem, append); };
  waiting_.for_each(add);
  for (const auto& entry : assigned_) std::ranges::for_each(entry.second.subproblems, add);
  return bytes;
}

Dispatcher::Dispatcher(Incumbent& incumbent, const InstanceChecks& checks,
                       const ClusterOptions& cluster, double max_slice)
    : incumbent_(incumbent),
      checks_(checks),
      cluster_(cluster),
      max_slice_(max_slice),
      workers_(cluster.size()) {}

void Dispatcher::open(std::optional<SearchState> state) {
  frontier_.reset();
  if (state) frontier_.emplace(std::move(*state));
  is_shared_ = false;
  worked_ = 0;
  ++searches_;
  turned_at_ = Clock::now();
  for (WorkerState& worker : workers_) {
    if (!worker.call) worker = {.mode = worker.mode};
  }
}

void Dispatcher::share(std::size_t best_first_bytes, BoundListener on_bound) {
  on_bound_ = std::move(on_bound);
  is_shared_ = true;
  best_first_bytes_ = best_first_bytes;
  release();
}

std::optional<Message> Dispatcher::take_own() { return task_for(0); }

/// Tasks are short at first and while others wait, so that the work spreads quickly.
std::optional<Message> Dispatcher::task_for(int rank) {
  if (!frontier_ || !is_shared_) return {};
  WorkerState& worker = workers_[rank];
  const std::size_t fair = frontier_->waiting() / (2 * workers_.size() - 1) + 1;
  worker.count = std::min(worker.count, fair);
  PackedSubproblems subproblems = frontier_->assign(rank, worker.count, best_first_bytes_);
  if (subproblems.empty()) return {};
  const bool is_scarce = frontier_->waiting() + 1 < workers_.size();
  const double ramp = worked_ / static_cast<double>(8 * workers_.size());
  const double shortest = std::min(max_slice_, cluster_.min_task_seconds / 50);
  worker.slice = std::max(shortest, std::min(ramp, max_slice_) / (is_scarce ? 8 : 1));
  worker.number = ++last_number_;
  if (cluster_.statistics) {
    ++cluster_.statistics->tasks;
    cluster_.statistics->subproblems += subproblems.size();
  }
  Message task{.kind = Message::Kind::task, .number = worker.number, .seconds = worker.slice};
  task.spec = frontier_->spec;
  task.spec.serial = searches_;
  task.subproblems = std::move(subproblems);
  return task;
}

void Dispatcher::receive(int rank, Message message) {
  nodes_ += message.nodes;
  if (std::optional<Incumbent::Snapshot>& news = message.news) {
    if (const auto flaw = checks_.find_flaw(*news)) {
      throw std::logic_error(fmt::format("internal error: from rank {}, {}", rank, *flaw));
    }
    news->solution_source += fmt::format(", rank {}", rank);
    news->bound_source += fmt::format(", rank {}", rank);
    incumbent_.merge(std::move(*news));
  }
  WorkerState& worker = workers_[rank];
  if (message.kind == Message::Kind::bye) worker.mode = WorkerMode::gone;
  if (message.number == 0 || message.number != worker.number) return;
  worker.number = 0;
  if (!worker.call) return take_answer(rank, std::move(message));
  if (message.kind == Message::Kind::done) worker.call->answer = std::move(message.payload);
  std::exchange(worker.call, nullptr)->is_over = true;
}

void Dispatcher::take_answer(int rank, Message answer) {
  WorkerState& worker = workers_[rank];
  if (answer.kind == Message::Kind::unable) {
    worker.is_unfit = true;
    return frontier_->requeue(rank);
  }
  frontier_->replace(rank, std::move(answer.subproblems), answer.settled);
  worked_ += std::min(answer.seconds, 2 * worker.slice);
  if (cluster_.statistics) cluster_.statistics->task_seconds += answer.seconds;
  worker.count =
      answer.seconds < worker.slice / 2 ? 2 * worker.count : worker.count - worker.count / 4;
  update_bound();
}

void Dispatcher::update_bound() {
  if (!frontier_) return;
  if (is_shared_ && on_bound_) on_bound_(frontier_->bound());
  if (incumbent_.upper_bound() <= std::max(frontier_->settled(), incumbent_.value())) open({});
}

void Dispatcher::update() {
  update_bound();
  if (workers_.size() == 1) return;
  const Message message{.news = incumbent_.news(told_version_)};
  for (int rank = 1; rank < std::ssize(workers_); ++rank) {
    if (message.news) post(rank, message);
    occupy(rank);
  }
}

void Dispatcher::occupy(int rank) {
  WorkerState& worker = workers_[rank];
  if (worker.mode == WorkerMode::gone || worker.mode == WorkerMode::calls || worker.number != 0)
    return;
  if (is_shared_ && !worker.is_unfit) {
    if (const std::optional<Message> task = task_for(rank)) {
      worker.mode = WorkerMode::subproblems;
      post(rank, *task);
    }
  } else if (worker.mode != WorkerMode::exploring &&
             // Wait a moment before it drops its tables: the next search often needs the same ones.
             Clock::now() - turned_at_ >=
                 std::chrono::duration<double>(cluster_.min_task_seconds / 10)) {
    worker.mode = WorkerMode::exploring;
    post(rank, {.kind = Message::Kind::explore});
  }
}

std::shared_ptr<RemoteCall> Dispatcher::call(int rank, Message request) {
  if (is_shared_) open({});
  WorkerState& worker = workers_[rank];
  if (worker.call) worker.call->is_over = true;
  request.kind = Message::Kind::task;
  request.number = ++last_number_;
  worker = {
      .mode = WorkerMode::calls, .number = request.number, .call = std::make_shared<RemoteCall>()};
  if (cluster_.statistics) ++cluster_.statistics->calls;
  post(rank, request);
  return worker.call;
}

void Dispatcher::release() {
  for (WorkerState& worker : workers_) {
    if (worker.call) worker.call->is_over = true;
    if (worker.mode != WorkerMode::calls) continue;
    worker = {};
    turned_at_ = Clock::now();
  }
}

void Dispatcher::dismiss() {
  is_shared_ = false;
  for (int rank = 1; rank < std::ssize(workers_); ++rank) {
    workers_[rank].mode = WorkerMode::calls;
    post(rank, {.kind = Message::Kind::quit});
  }
}

bool Dispatcher::has_workers() const {
  return std::any_of(workers_.begin() + 1, workers_.end(),
                     [](const WorkerState& worker) { return worker.mode != WorkerMode::gone; });
}

void Dispatcher::post(int rank, const Message& message) {
  cluster_.transport->send({rank, pack(message)});
}

}  // namespace lcsdd::internal
