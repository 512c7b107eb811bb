#include <lcsdd/problems/lcs/shared_rung.hpp>

#include <lcsdd/problems/lcs/fixed_rung.hpp>
#include <lcsdd/problems/team/errand.hpp>

#include <cstring>

namespace lcsdd::internal::lcs {
namespace {

constexpr std::size_t cells_per_number = sizeof(std::uint32_t) / sizeof(Coordinate);

/// The code is a depth, and then the padded states.
Piece piece_of(Value depth, std::span<const Coordinate> cells) {
  Piece piece{.code = std::vector<std::uint32_t>(1 + cells.size() / cells_per_number, depth)};
  if (!cells.empty()) std::memcpy(&piece.code[1], cells.data(), cells.size_bytes());
  return piece;
}

Piece piece_of(const Layer<Coordinate>& layer) {
  return piece_of(layer.size() == 0 ? 0 : layer.nodes[0].value,
                  {layer.states.data(), layer.size() * layer.states.row_size()});
}

void append_states(const Piece& piece, Layer<Coordinate>& layer) {
  const std::size_t before = layer.size();
  const std::size_t cells = (piece.code.size() - 1) * cells_per_number;
  if (cells == 0) return;
  layer.states.resize(before + cells / layer.states.row_size());
  std::memcpy(layer.states[before].data(), &piece.code[1], cells * sizeof(Coordinate));
  layer.nodes.resize(layer.states.size(), {.value = static_cast<Value>(piece.code[0])});
}

/// Deals the letters into so many hands, which are at most as many. A letter is about as much work
/// as it has nodes in the present layer. The first hand needs no transfer, so it gets more.
std::vector<Word> deal_letters(const Layer<Coordinate>& layer, Sequence first, std::size_t letters,
                               std::size_t hands) {
  constexpr double transfer = 1.3;
  std::vector<std::pair<double, Symbol>> work;
  for (Symbol letter = 0; letter < letters; ++letter) work.emplace_back(1, letter);
  for (std::size_t node = 0; node < layer.size(); node += 1 + layer.size() / 1024) {
    if (const Coordinate passed = layer.states[node][0]; passed > 0)
      ++work[first[passed - 1]].first;
  }
  std::ranges::sort(work, std::greater());
  std::vector<Word> dealt(hands);
  std::vector<double> loads(hands);
  for (const auto& [amount, letter] : work) {
    const auto hand = std::ranges::min_element(loads) - loads.begin();
    loads[hand] += hand == 0 ? amount : transfer * amount;
    dealt[hand].insert(std::ranges::lower_bound(dealt[hand], letter), letter);
  }
  return dealt;
}

}  // namespace

SharedRung::SharedRung(const Sequences& sequences, const Subset& subset, Plan plan, Team& team,
                       Budget& budget)
    : claim_{plan.retrace ? ClaimKind::retrace : ClaimKind::rung,
             plan.target,
             {subset.begin(), subset.end()}},
      sequences_(sequences),
      team_(team),
      budget_(budget),
      retrace_(std::move(plan.retrace)) {
  if (!plan.is_resumed) team.require_free();
  if (retrace_ && !plan.is_resumed) team.note(OpenClaim{claim_, plan.target - 1, {*retrace_}});
  const auto ranks = static_cast<int>(std::min<std::size_t>(team.size(), sequences.letters));
  for (int rank = 1; rank < ranks && plan.is_long; ++rank) {
    helpers_.push_back({rank, team.send(rank, claim_, {})});
  }
}

SharedRung::~SharedRung() {
  team_.release();
  if (!budget_.is_over() && !team_.is_inherited()) team_.note({});
}

void SharedRung::expand(LetterExpander& expander, const Layer<Coordinate>& layer,
                        const Batches& batches, Value target, Value length,
                        Layer<Coordinate>& children) {
  try {
    if (team_.wants_pieces()) note(layer, batches, target);
    expand_together(expander, layer, length, children);
  } catch (const Stopped&) {
    if (team_.has_checkpoint() && budget_.is_over()) note(layer, batches, target);
    throw;
  }
}

/// Without room for the pieces and their copy on the way to the file, the last ones stay.
void SharedRung::note(const Layer<Coordinate>& layer, const Batches& batches, Value target) {
  const std::size_t cells = layer.size() * layer.states.row_size() + batches.cells();
  const std::size_t bytes = 2 * cells * sizeof(Coordinate);
  if (bytes > budget_.free_bytes() + noted_bytes_ / 2) return;
  noted_.emplace(noted_bytes_ = bytes, budget_);
  OpenClaim open{claim_, target - 1};
  open.claim.target = target;
  if (retrace_) open.pieces.push_back(*retrace_);
  for (const Batches::Half& half : batches.waiting()) {
    open.pieces.push_back(piece_of(half.depth, half.cells));
  }
  open.pieces.push_back(piece_of(layer));
  team_.note(std::move(open), !budget_.is_over());
}

/// A helper joins once its tables are ready. If one fails, this rank makes the layer alone.
void SharedRung::expand_together(LetterExpander& expander, const Layer<Coordinate>& layer,
                                 Value length, Layer<Coordinate>& children) {
  constexpr double nodes_per_second = 2e4;
  std::vector<Helper*> ready;
  if (static_cast<double>(layer.size()) >= nodes_per_second * team_.grain()) {
    for (Helper& helper : helpers_) {
      if (team_.is_over(*helper.errand) && helper.errand->answer) ready.push_back(&helper);
    }
  }
  if (ready.empty()) return expander.expand(layer, length, children);

  const std::size_t shares = ready.size() + 1;
  // A letter holds the layer for each helper, and an answer its share of the children twice.
  const std::size_t bytes =
      (shares + 3) * layer.size() * layer.states.row_size() * sizeof(Coordinate);
  if (bytes > budget_.free_bytes() / 2) return expander.expand(layer, length, children);
  const Reservation in_transit(bytes, budget_);
  const std::vector<Word> hands =
      deal_letters(layer, sequences_[claim_.strings[0]], sequences_.letters, shares);
  for (std::size_t share = 1; share < shares; ++share) {
    Pieces request{{length, hands[share]}};
    request.push_back(piece_of(layer));
    ready[share - 1]->errand = team_.send(ready[share - 1]->rank, claim_, std::move(request));
  }
  expander.expand(layer, length, children, nullptr, hands[0]);
  for (Helper* helper : ready) {
    while (!team_.is_over(*helper->errand, 0.01)) budget_.check();
    std::optional<Pieces>& answer = helper->errand->answer;
    if (!answer) {
      children.clear();
      return expander.expand(layer, length, children);
    }
    append_states(answer->front(), children);
    answer->clear();
  }
}

void restore_batches(const Pieces& pieces, const Sequences& sequences, Batches& batches,
                     Budget& budget) {
  const std::size_t row_size = padded(sequences.size());
  for (const Piece& piece : pieces) {
    require_of_piece(piece.code.size() > 1 &&
                     (piece.code.size() - 1) * cells_per_number % row_size == 0 &&
                     piece.code[0] <= sequences.longest());
    Buffer<Coordinate> cells((piece.code.size() - 1) * cells_per_number, budget);
    std::memcpy(cells.data(), &piece.code[1], cells.size() * sizeof(Coordinate));
    for (std::size_t at = 0; at < cells.size(); ++at) {
      const std::size_t string = at % row_size;
      require_of_piece(cells[at] <= (string < sequences.size() ? sequences[string].size() : 0));
    }
    batches.put_aside(static_cast<Value>(piece.code[0]), std::move(cells));
  }
}

Settle rung_helper(const Sequences& sequences, Budget& budget) {
  struct Tables {
    Tables(const Sequences& all, const Claim& claim, Budget& budget)
        : target(claim.target),
          strings(all, Subset(claim.strings.begin(), claim.strings.end()), Direction::forward),
          rung(strings.view(), target, budget, nodes),
          expander(rung.projection(), rung.triples(), budget) {}

    Value target;
    std::uint64_t nodes = 0;
    OwnedSequences strings;
    FixedRung rung;
    RungExpander expander;
  };
  return [sequences, &budget, tables = std::shared_ptr<Tables>()](
             const Claim& claim, const Pieces& request, double /*seconds*/) mutable {
    if (tables && tables->target > claim.target) tables.reset();
    if (!tables) tables = std::make_shared<Tables>(sequences, claim, budget);
    if (request.empty()) return Pieces();
    Layer<Coordinate> layer(padded(claim.strings.size()), budget);
    Layer<Coordinate> children = layer;
    const Reservation in_transit(4 * request[1].code.size() * sizeof(std::uint32_t), budget);
    append_states(request[1], layer);
    tables->expander.letters.expand(layer, request[0].bound, children, nullptr, request[0].code);
    Pieces answer;
    answer.push_back(piece_of(children));
    return answer;
  };
}

}  // namespace lcsdd::internal::lcs
