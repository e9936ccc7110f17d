package dev.permittable.acl.spring.internal.admin.part;

import dev.permittable.acl.form.internal.Html;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** One page of a long list. */
public record PagedList<T>(List<T> items, String parameter, int page, boolean more) {
  private static final int SIZE = 25;

  /** Reads one item too many, which tells whether a next page exists without counting. */
  public static <T> PagedList<T> read(
      AdminRequest request,
      String parameter,
      BiFunction<Integer, Integer, List<T>> offsetAndLimit) {
    int page = request.page(parameter);
    List<T> items = offsetAndLimit.apply(page * SIZE, SIZE + 1);
    return new PagedList<>(
        items.subList(0, Math.min(SIZE, items.size())), parameter, page, items.size() > SIZE);
  }

  public static Html links(Address list, String parameter, int page, boolean more) {
    return Html.when(
        page > 0 || more,
        "<nav class='pages' aria-label='Pages'>{}<span>Page {}</span>{}</nav>",
        Html.when(page > 0, "<a rel='prev' href='{}'>Previous</a>", list.with(parameter, page)),
        page + 1,
        Html.when(more, "<a rel='next' href='{}'>Next</a>", list.with(parameter, page + 2)));
  }

  public Html render(Address list, String whenEmpty, Function<T, Html> item) {
    return Html.of("{}{}", Parts.list(items, whenEmpty, item), links(list, parameter, page, more));
  }
}
