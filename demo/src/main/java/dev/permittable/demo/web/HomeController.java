package dev.permittable.demo.web;

import dev.permittable.acl.spring.guard.PublicAccess;
import dev.permittable.demo.model.ArticleRepository;
import dev.permittable.demo.model.CategoryRepository;
import dev.permittable.demo.model.UserRepository;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.server.ResponseStatusException;

@Controller
@PublicAccess
final class HomeController {
  private static final int PAGE_SIZE = 6;

  private final ArticleRepository articles;
  private final CategoryRepository categories;
  private final UserRepository users;

  HomeController(ArticleRepository articles, CategoryRepository categories, UserRepository users) {
    this.articles = articles;
    this.categories = categories;
    this.users = users;
  }

  /** The database filters, sorts, pages and counts; nothing is checked afterwards. */
  @GetMapping("/")
  String index(
      @RequestParam(defaultValue = "") String q,
      @RequestParam(defaultValue = "false") boolean editable,
      @RequestParam(defaultValue = "0") long category,
      @RequestParam(defaultValue = "1") int page,
      Model model) {
    if (page < 1 || page > Integer.MAX_VALUE / PAGE_SIZE) {
      throw new ResponseStatusException(HttpStatus.NOT_FOUND);
    }
    String text = q.strip();
    Pageable newest = PageRequest.of(page - 1, PAGE_SIZE, Sort.Direction.DESC, "writtenAt", "id");
    model.addAttribute(
        "articles",
        editable
            ? articles.searchEditable(text, category, newest)
            : articles.search(text, category, newest));
    model.addAttribute("categories", categories.findByOrderById());
    model.addAttribute("q", text.isEmpty() ? null : text);
    model.addAttribute("editable", editable);
    model.addAttribute("category", category);
    return "index";
  }

  @GetMapping("/login")
  String login(Model model) {
    model.addAttribute("accounts", users.findAll(Sort.by("id")));
    return "login";
  }
}
