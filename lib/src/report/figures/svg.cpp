#include "report/figures/svg.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/markup.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

std::string tick_label(double value) {
  return (value < 0 ? "−" : "") + with_commas(static_cast<std::uint64_t>(std::abs(value)));
}

std::string short_tick_label(double value) {
  const double size = std::abs(value);
  return size < 1e4 ? tick_label(value)
                    : fmt::format("{}{:g}{}", value < 0 ? "−" : "", size / (size < 1e6 ? 1e3 : 1e6),
                                  size < 1e6 ? 'k' : 'M');
}

}  // namespace

double Scale::rounded(Position at) const {
  return std::round(2 * (*this)(std::clamp(static_cast<double>(at), low, high))) / 2;
}

std::vector<double> Scale::ticks(int wanted) const {
  const double rough = std::max((high - low) / wanted, 1.0);
  double step = std::pow(10, std::floor(std::log10(rough)));
  for (const double factor : {2.0, 2.5, 2.0}) {
    step *= step < rough ? factor : 1;
  }
  std::vector<double> values;
  for (auto multiple = std::llround(std::ceil(low / step));
       static_cast<double>(multiple) * step <= high; ++multiple) {
    values.push_back(static_cast<double>(multiple) * step);
  }
  return values;
}

std::string bar(Point from, Point to) {
  return from.y == to.y ? ""
                        : fmt::format("M{:.1f} {:.1f}H{:.1f}V{:.1f}H{:.1f}z", from.x, from.y,
                                      std::max(to.x, from.x + 1), to.y, from.x);
}

std::string segment(Point from, Point to) {
  return fmt::format("M{:.1f} {:.1f}L{:.1f} {:.1f}", from.x, from.y, to.x, to.y);
}

std::string circle(Point at, double size) {
  return fmt::format("M{0:g} {1:g}a{2:g} {2:g} 0 1 0 {3:g} 0a{2:g} {2:g} 0 1 0-{3:g} 0",
                     at.x - size, at.y, size, 2 * size);
}

std::string cross(Point at, double size) {
  return fmt::format("M{0:g} {1:g}l{2:g} {2:g}m0-{2:g}l-{2:g} {2:g}", at.x - size, at.y - size,
                     2 * size);
}

std::string diamond(Point at) {
  return fmt::format("M{:g} {:g}l5.5-5.5 5.5 5.5-5.5 5.5z", at.x - 5.5, at.y);
}

std::string triangle(Point at) {
  return fmt::format("M{:g} {:g}l5 10h-10z", at.x, at.y);
}

std::string tooltip(Point from, Point to, std::string_view text) {
  return fmt::format(R"(<path d="{}" opacity="0"><title>{}</title></path>)", bar(from, to), text);
}

Svg::Svg(int width, int height, std::string_view description)
    : markup_(fmt::format(
          R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0} {1}" width="{0}" height="{1}" )"
          R"(role="img" aria-label="{2}" font-family="Helvetica,Arial,sans-serif" font-size="12" fill="{3}">)"
          R"(<rect width="{0}" height="{1}" fill="#ffffff"/>)",
          width, height, description, colour::ink)) {}

void Svg::fill(std::string_view path, std::string_view paint) {
  if (!path.empty()) {
    markup_ += fmt::format("<path d=\"{}\" fill=\"{}\"/>\n", path, paint);
  }
}

void Svg::stroke(std::string_view path, std::string_view paint, double width) {
  if (!path.empty()) {
    markup_ += fmt::format("<path d=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{}\"/>\n",
                           path, paint, width);
  }
}

void Svg::text(Point at, std::string_view content, std::string_view anchor) {
  markup_ += fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n", at.x,
                         at.y, anchor, content);
}

void Svg::fit_name(Point at, std::string_view name, double room) {
  if (const auto letters = static_cast<std::size_t>(std::max(room, 0.0) / 7.5);
      letters >= std::min<std::size_t>(name.size(), 8)) {
    text(at, escape(name, std::min<std::size_t>(letters, 60)));
  }
}

void Svg::title(std::string_view name, std::string_view remark) {
  text({8, 18}, fmt::format("<tspan font-weight=\"bold\">{}</tspan>{}{}", escape(name),
                            remark.empty() ? "" : ": ", remark));
}

void Svg::x_axis(const Scale& x, double y, std::string_view title) {
  std::string lines = segment({x.low_pixel, y}, {x.high_pixel, y});
  for (const double tick : x.ticks(7)) {
    lines += segment({x(tick), y}, {x(tick), y + 4});
    text({x(tick), y + 17}, tick_label(tick), "middle");
  }
  stroke(lines, colour::ink);
  text({(x.low_pixel + x.high_pixel) / 2, y + 35}, title, "middle");
}

void Svg::y_axis(const Scale& y, const Scale& x, std::string_view title) {
  std::string lines;
  for (const double tick : y.ticks(5)) {
    lines += segment({x.low_pixel, y(tick)}, {x.high_pixel, y(tick)});
    text({x.low_pixel - 6, y(tick) + 4}, short_tick_label(tick), "end");
  }
  stroke(lines, colour::faint);
  markup_ += fmt::format(
      R"svg(<text transform="translate(13 {:.1f}) rotate(-90)" text-anchor="middle">{}</text>)svg",
      (y.low_pixel + y.high_pixel) / 2, title);
}

void Svg::legend(
    Point at, const std::vector<std::pair<std::string_view, std::string_view>>& paints_and_labels) {
  for (const auto& [paint, label] : paints_and_labels) {
    fill(bar({at.x, at.y}, {at.x + 10, at.y - 10}), paint);
    text({at.x + 14, at.y}, label);
    at.x += 30 + (7 * static_cast<double>(label.size()));
  }
}

}  // namespace rescaf
