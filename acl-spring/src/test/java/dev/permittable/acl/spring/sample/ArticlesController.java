package dev.permittable.acl.spring.sample;

import static dev.permittable.acl.spring.guard.Refusal.Answer.NOT_FOUND;

import dev.permittable.acl.spring.guard.OnRefusal;
import dev.permittable.acl.spring.guard.PublicAccess;
import dev.permittable.acl.spring.guard.RequireRoute;
import dev.permittable.acl.spring.guard.RequireRule;
import java.util.concurrent.Callable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.BindParam;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseBody;

@Controller
@RequestMapping("/articles")
class ArticlesController {
  private final ArticleRepository articles;

  ArticlesController(ArticleRepository articles) {
    this.articles = articles;
  }

  record ArticleForm(
      Long id,
      String slug,
      String title,
      Boolean featured,
      String note,
      Integer version,
      @BindParam("frozen") Boolean locked) {}

  @GetMapping
  @PublicAccess
  @ResponseBody
  String index() {
    return "index";
  }

  @GetMapping("/{id}")
  @RequireRoute(entity = Article.class)
  @OnRefusal(value = NOT_FOUND, severe = true)
  String show(@PathVariable long id, Model model) {
    model.addAttribute("article", articles.findById(id).orElseThrow());
    return "article";
  }

  @GetMapping("/{id}/edit")
  @RequireRoute(entity = Article.class)
  @ResponseBody
  String edit() {
    return "edit";
  }

  @PostMapping("/{id}")
  @RequireRoute(entity = Article.class)
  @ResponseBody
  String update(ArticleForm form) {
    return form.title() + " " + form.featured();
  }

  @PostMapping("/named/{slug}")
  @RequireRoute(value = "articles#edit", entity = Article.class, id = "slug", by = "slug")
  @ResponseBody
  String updateBySlug(ArticleForm form) {
    return form.title();
  }

  @PostMapping("/{articleId}/direct")
  @RequireRoute(value = "articles#edit", entity = Article.class, id = "articleId")
  @ResponseBody
  String updateEntity(@ModelAttribute Article article) {
    return article.title + " " + article.featured;
  }

  @PostMapping
  @RequireRoute(type = Article.class)
  @ResponseBody
  String create(ArticleForm form) {
    return form.title();
  }

  @PostMapping("/{id}/destroy")
  @RequireRoute(entity = Article.class)
  @ResponseBody
  Callable<String> destroy(@PathVariable long id) {
    articles.deleteById(id);
    return () -> "destroyed";
  }

  @GetMapping("/{id}/statistics")
  @RequireRule(value = "wrote-it", entity = Article.class)
  @ResponseBody
  String statistics() {
    return "statistics";
  }

  @PostMapping("/{id}/forgotten")
  @ResponseBody
  String forgotten(@PathVariable long id) {
    articles.deleteById(id);
    return "forgotten";
  }
}
