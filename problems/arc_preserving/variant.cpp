#include <lcsdd/problems/arc_preserving/variant.hpp>

#include <lcsdd/problems/arc_preserving/model.hpp>

namespace lcsdd::internal::variants {
namespace {

class ArcPreservingVariant final : public Variant {
 public:
  explicit ArcPreservingVariant(const Context& context)
      : structures_(context.instance, context.budget),
        chains_(structures_.chains(context.budget)),
        model_(context.sequences, structures_, chains_, context.budget) {}

  [[nodiscard]] const Model& model() const override { return model_; }

  [[nodiscard]] Tactics tactics(Context& context, Focus focus) const override {
    return chains_ ? chain_tactics(context, model_, *chains_, focus)
                   : plain_tactics(context, model_);
  }

 private:
  Structures structures_;
  std::optional<ChainProblem> chains_;
  ArcPreservingModel model_;
};

}  // namespace

std::unique_ptr<Variant> make_arc_preserving(Context& context) {
  return std::make_unique<ArcPreservingVariant>(context);
}

}  // namespace lcsdd::internal::variants
