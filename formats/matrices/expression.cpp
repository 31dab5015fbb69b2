// One grammar for the literals of Python, MATLAB, Julia, R, Sage, PARI/GP and Mathematica:
//
//   sum     = product {("+" | "-") product}
//   product = signed {("*" | "/" | "//") signed}
//   signed  = {"+" | "-"} postfix ["^" {"+" | "-"} postfix]
//   postfix = primary {"'" | "~" | ".T" | ".transpose()"}
//   primary = number | quoted number | brackets | function brackets
//
// A factor may also stand right before a bracket.
#include <fmt/format.h>

#include <algorithm>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "matrices/source.hpp"
#include "matrices/values.hpp"
#include "text_file.hpp"

namespace robp {
namespace {

class ExpressionReader {
 public:
  ExpressionReader(MatrixSource& source, std::string_view text) : source_(source), rest_(text) {}

  Value statement() {
    skip(true);
    const std::string_view start = rest_;
    Value value = sum(Within::statement);
    // Sage and PARI/GP print each row in its own brackets.
    if (value.kind == Value::Kind::list && start.starts_with('[') && operations_ == 0) {
      std::vector<Value> rows{std::move(value)};
      while (skip(true).find('\n') != std::string_view::npos && rest_.starts_with('['))
        rows.push_back(primary(Within::statement));
      value = at(start, [&] { return joined_values(std::move(rows)); });
    }
    while (skip(true), take(";")) continue;
    if (!rest_.empty()) unexpected("the end of the matrix");
    return value;
  }

  /// What may stand before a "*" without brackets around it.
  Value factor() {
    skip(false);
    Value value = product(Within::list);
    if (skip(false), !rest_.empty()) unexpected("the end of the factor");
    return value;
  }

 private:
  /// A line's end closes a statement and a row of MATLAB's; a space separates entries of a row.
  enum class Within { statement, row, nested_row, list };

  template <class Work>
  auto at(std::string_view place, Work work) const -> decltype(work()) {
    try {
      return work();
    } catch (const InputError& error) {
      source_.fail(place, error.what());
    }
  }

  [[noreturn]] void unexpected(std::string_view expected) const {
    if (rest_.empty()) source_.fail(rest_, fmt::format("the text ends before {}", expected));
    const bool elided = rest_.starts_with("...") || rest_.starts_with("…");
    source_.fail(rest_,
                 elided ? "entries were left out when this was printed; print it in full"
                        : fmt::format("expected {}, found \"{}\"; a matrix reads like [1 1; 1 1]/2 "
                                      "or [[0.5, 0.5], [0.5, 0.5]]",
                                      expected, excerpt(rest_.substr(0, rest_.find('\n')), 20)));
  }

  std::string_view advance(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  bool take(std::string_view token) {
    return rest_.starts_with(token) && !advance(token.size()).empty();
  }
  std::string_view take_all(std::string_view characters) {
    return advance(rest_.find_first_not_of(characters));
  }
  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return ahead < rest_.size() ? rest_[ahead] : '\0';
  }

  /// Passes over spaces, continued lines and Mathematica's comments.
  std::string_view skip(bool lines) {
    const std::string_view start = rest_;
    for (;;) {
      take_all(lines ? " \t\n" : " \t");
      if (rest_.starts_with("(* ") && rest_.find("*)") != std::string_view::npos) {
        advance(rest_.find("*)") + 2);
      } else if (!take("\\\n") && !take("...\n")) {
        return start.substr(0, start.size() - rest_.size());
      }
    }
  }

  /// The next operator among `symbols`, in its plain spelling.
  std::string_view take_operator(Within within, std::initializer_list<std::string_view> symbols) {
    const std::string_view before = rest_;
    const bool spaced = !skip(within == Within::list || within == Within::nested_row).empty();
    for (const std::string_view symbol : symbols) {
      if (!take(symbol)) continue;
      const bool sign = symbol == "+" || symbol == "-" || symbol == "−";
      const bool in_row = within == Within::row || within == Within::nested_row;
      if (sign && in_row && spaced && peek() != ' ') break;
      if (within == Within::statement) ++operations_;
      skip(within != Within::row);
      if (symbol == "−") return "-";
      if (symbol == "**") return "^";
      return symbol == "×" ? "*" : symbol.substr(symbol[0] == '.' ? 1 : 0);
    }
    rest_ = before;
    return {};
  }

  Value combine(std::string_view place, Value left, std::string_view symbol, Value right) {
    const bool factor_first = left.kind == Value::Kind::scalar && right.kind >= Value::Kind::list;
    if (symbol == "+" || symbol == "-") {
      if (left.kind >= Value::Kind::list) source_.note("a sum of matrices");
    } else if (factor_first ||
               (left.kind >= Value::Kind::list && right.kind == Value::Kind::scalar)) {
      if (symbol == "//" && python_) source_.fail(place, "Python's // rounds down; write /");
      source_.note(fmt::format("{} {}", symbol == "*" ? "factor" : "divisor",
                               excerpt(to_string((factor_first ? left : right).scalar()))));
    }
    return at(place, [&] { return combined(std::move(left), symbol, std::move(right)); });
  }

  Value sum(Within within) {
    Value value = product(within);
    for (;;) {
      const std::string_view place = rest_;
      const std::string_view symbol = take_operator(within, {"+", "-", "−"});
      if (symbol.empty()) return value;
      Value right = product(within);
      value = combine(place, std::move(value), symbol, std::move(right));
    }
  }

  Value product(Within within) {
    Value value = signed_power(within);
    for (;;) {
      const std::string_view place = rest_;
      std::string_view symbol = take_operator(within, {"*", ".*", "×", "//", "./", "/"});
      if (symbol.empty() && within == Within::statement && value.kind == Value::Kind::scalar) {
        skip(false);
        if (peek() == '[' || peek() == '{') symbol = "*";
      }
      if (symbol.empty()) return value;
      Value right = signed_power(within);
      value = combine(place, std::move(value), symbol, std::move(right));
    }
  }

  int take_signs() {
    for (int sign = 1;; skip(false)) {
      if (take("-") || take("−")) {
        sign = -sign;
      } else if (!take("+")) {
        return sign;
      }
    }
  }

  Value with_sign(std::string_view place, int sign, Value value) {
    return sign > 0 ? std::move(value) : combine(place, Value::of(-1), "*", std::move(value));
  }

  Value signed_power(Within within) {
    const std::string_view place = rest_;
    const int sign = take_signs();
    Value value = postfix(within);
    if (!take_operator(within, {"^", "**"}).empty()) {
      const int exponent_sign = take_signs();
      Value exponent = with_sign(place, exponent_sign, postfix(within));
      value = at(place, [&] { return combined(std::move(value), "^", std::move(exponent)); });
    }
    return with_sign(place, sign, std::move(value));
  }

  Value postfix(Within within) {
    Value value = primary(within);
    for (;;) {
      if (within == Within::statement) skip(false);
      const std::string_view place = rest_;
      if (!take("'") && !take(".'") && !take("~") && !take(".transpose()") && !take(".T"))
        return value;
      ++operations_;
      source_.note("transposed");
      value = at(place, [&] { return transposed(value); });
    }
  }

  Value primary(Within within) {
    if (is_digit(peek()) || (peek() == '.' && is_digit(peek(1)))) return Value::of(number());
    if (peek() == '"' || peek() == '\'') return quoted();
    if (++depth_ > kMaxNesting) source_.fail(rest_, "brackets nest too deep");
    const std::string_view place = rest_;
    Value value{Value::Kind::word};
    if (take("[")) {
      value = square_brackets(place, within);
    } else if (take("(") || take("{")) {
      Call items = arguments(place[0] == '(' ? ')' : '}');
      const bool grouping = place[0] == '(' && items.arguments.size() == 1 && items.named.empty();
      value = grouping ? std::move(items.arguments[0])
                       : at(place, [&] { return called("List", std::move(items)); });
    } else if (is_letter(peek())) {
      value = named(within);
    } else {
      unexpected("a number or a bracket");
    }
    --depth_;
    return value;
  }

  Rational number() {
    constexpr std::string_view kDigits = "0123456789";
    const std::string_view place = rest_;
    std::string spelling(take_all(kDigits));
    const bool point = !rest_.starts_with("...") && take(".");
    if (point) spelling.append(".").append(take_all(kDigits));
    // Mathematica marks precision with a backtick and writes *^ for e; PARI/GP puts a space before
    // E.
    if (take("`")) take_all("`.0123456789");
    if (take("*^") || take("e") || take("E") || (point && take(" E"))) {
      spelling.append("e").append(take_all("+-"));
      spelling.append(take_all(kDigits));
    } else if (!point) {
      take("L");
    }
    return source_.number(place, spelling);
  }

  Value quoted() {
    const std::size_t end = rest_.find_first_of(std::string{peek(), '\n'}, 1);
    if (end == std::string_view::npos || rest_[end] == '\n')
      source_.fail(rest_, "the quote is not closed");
    const std::string_view inside = advance(end + 1).substr(1, end - 1);
    if (!inside.empty() && is_function(inside)) return {Value::Kind::word, {}, std::string(inside)};
    return Value::of(source_.number(inside, inside));
  }

  std::string_view take_name() {
    std::size_t end = 0;
    while (is_letter(peek(end)) || is_digit(peek(end)) ||
           (peek(end) == '.' && is_letter(peek(end + 1))))
      ++end;
    return advance(end);
  }

  Value named(Within within) {
    const std::string_view place = take_name();
    const std::string_view name = last_name(place);
    // Julia names the type of the entries: Rational{Int64}[1//2 1//2; 0 1].
    const bool typed = take("{");
    if (typed && (!is_function(take_name()) || !take("}"))) unexpected("a type of number");
    if (peek() != '(' && peek() != '[') {
      if (within == Within::list) return {Value::Kind::word, {}, std::string(name)};
      static_cast<void>(source_.number(place, place));
    }
    if (!is_function(name)) {
      source_.fail(place,
                   fmt::format("the function \"{}\" is not known to keep the values; write the "
                               "matrix out, like [[0.5, 0.5], [0.5, 0.5]]",
                               excerpt(place)));
    }
    Call call;
    const std::string_view bracket = rest_;
    if (advance(1) == "(") {
      python_ = true;
      call = arguments(')');
    } else if (typed || name.starts_with("Float") || name.starts_with("Int") ||
               name.starts_with("Big")) {
      call.arguments.push_back(square_brackets(bracket, within));
    } else {
      call = arguments(']');
    }
    if (transposes(name)) source_.note("transposed");
    return at(place, [&] { return called(name, std::move(call)); });
  }

  Call arguments(char closing) {
    Call call;
    while (skip(true), !take({&closing, 1})) {
      const std::string_view before = rest_;
      const std::string_view key = is_digit(peek()) ? rest_.substr(0, 0) : take_name();
      if (skip(true), !key.empty() && take("=")) {
        skip(true);
        if (!call.named.emplace(key, sum(Within::list)).second)
          source_.fail(key, "this is given twice");
      } else {
        rest_ = before;
        call.arguments.push_back(sum(Within::list));
      }
      if (skip(true), !take(",") && peek() != closing)
        unexpected(fmt::format("a comma or {}", closing));
    }
    return call;
  }

  /// The entries up to the end of a row, between commas or spaces.
  std::vector<Value> row_items(Within within) {
    std::vector<Value> items;
    std::string_view signed_after_space;
    bool commas = false;
    for (;;) {
      items.push_back(sum(within));
      const std::string_view gap = skip(within == Within::nested_row);
      const bool comma = take(",");
      commas = commas || comma;
      skip(within == Within::nested_row);
      if (peek() == ']' || peek() == ';' || peek() == '\n') break;
      if (!comma && gap.empty()) unexpected("a comma, a space or ]");
      if (!comma && (peek() == '+' || peek() == '-')) signed_after_space = rest_;
      if (!comma && peek() == '[' && had_commas_ && gap.find('\n') == std::string_view::npos)
        source_.fail(rest_, "Julia takes these lists for columns; put a comma between rows");
    }
    if (commas && !signed_after_space.empty())
      source_.fail(signed_after_space, "this may be a sum or a new entry; put a comma before it");
    had_commas_ = commas;
    return items;
  }

  Value square_brackets(std::string_view place, Within outer) {
    const Within within =
        outer == Within::row || outer == Within::nested_row ? Within::nested_row : Within::row;
    std::vector<Value> rows;
    for (;;) {
      while (skip(true), take(";")) {
        if (take(";") && (skip(true), peek() != ']'))
          source_.fail(rest_, "Julia's ;; joins columns; use ; between rows");
      }
      if (take("]")) break;
      if (rest_.empty()) source_.fail(place, "this bracket is not closed");
      const std::string_view start = rest_;
      std::vector<Value> items = row_items(within);
      if (items[0].kind == Value::Kind::scalar) {
        rows.push_back(at(start, [&] { return joined_values(std::move(items)); }));
        if (rows.size() == 1 && (skip(true), take("]"))) return std::move(rows[0]);
      } else {
        python_ = true;
        std::ranges::move(items, std::back_inserter(rows));
      }
    }
    return at(place, [&] { return joined_values(std::move(rows)); });
  }

  MatrixSource& source_;
  std::string_view rest_;
  int depth_ = 0;
  int operations_ = 0;
  bool python_ = false;
  /// Whether the row last read had commas.
  bool had_commas_ = false;
};

}  // namespace

Matrix read_expression(MatrixSource& source, std::string_view text) {
  text = without_name(source, text);
  // Mathematica applies "// Transpose" to all that stands before it.
  bool transpose = false;
  for (bool found = true; found;) {
    found = false;
    text = text.substr(0, text.find_last_not_of(" \t\n;") + 1);
    const std::string_view name = last_name(text);
    const std::string_view head = trim(text.substr(0, text.size() - name.size()));
    if (head.ends_with("//") &&
        (name == "Transpose" || name == "MatrixForm" || name == "TableForm")) {
      found = true;
      transpose = transpose != (name == "Transpose");
      text = head.substr(0, head.size() - 2);
    }
  }
  const Value value = ExpressionReader(source, text).statement();
  if (value.kind == Value::Kind::word) source.fail(trim(text), "expected a matrix, found a word");
  if (value.rows.size() != value.rows.at(0).size()) {
    source.fail(trim(text), fmt::format("the matrix has {} row(s) of {} entries and must be square",
                                        value.rows.size(), value.rows[0].size()));
  }
  require_range("the number of rows", size_of(value.rows), 1, kMaxWidth);
  if (transpose) source.note("transposed");
  return Matrix::from_rows(transpose && value.rows.size() > 1 ? transposed(value).rows
                                                              : value.rows);
}

Rational read_scalar(MatrixSource& source, std::string_view text) {
  const Value value = ExpressionReader(source, text).factor();
  if (value.kind != Value::Kind::scalar) source.fail(text, "a factor must be a number");
  return value.scalar();
}

}  // namespace robp
