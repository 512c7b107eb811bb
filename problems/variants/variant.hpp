// What a variant gives the entry points, and the list of them.
#pragma once

#include <lcsdd/problems/variants/automatic.hpp>

#include <memory>

namespace lcsdd::internal::variants {

/// It builds its tables when it is made, and may throw `Stopped` then.
class Variant {
 public:
  Variant() = default;
  Variant(const Variant&) = delete;
  Variant& operator=(const Variant&) = delete;
  virtual ~Variant() = default;

  [[nodiscard]] virtual const Model& model() const = 0;
  /// One that is faster and may lack solutions.
  [[nodiscard]] virtual const Model& beam_model() const { return model(); }
  [[nodiscard]] virtual Tactics tactics(Context& context, Focus /*focus*/) const {
    return plain_tactics(context, model());
  }
};

/// A variant that has nothing but its model.
template <class VariantModel>
class ModelVariant final : public Variant {
 public:
  template <class... Arguments>
  explicit ModelVariant(Arguments&&... arguments) : model_(std::forward<Arguments>(arguments)...) {}
  [[nodiscard]] const Model& model() const override { return model_; }

 private:
  VariantModel model_;
};

/// The instance is feasible. A plain LCS counts as constrained by an empty pattern.
std::unique_ptr<Variant> make_variant(Context& context);

/// A solution that takes no tables. The instance is feasible.
Solution first_solution(const Context& context);

}  // namespace lcsdd::internal::variants
