package dev.permittable.demo.web;

import static dev.permittable.acl.spring.guard.Refusal.Answer.SIGN_IN;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.guard.OnRefusal;
import dev.permittable.acl.spring.guard.RequireRoute;
import dev.permittable.demo.model.Article;
import dev.permittable.demo.model.User;
import dev.permittable.demo.model.UserRepository;
import java.util.List;
import org.springframework.data.domain.Sort;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** Sharing is a right of its own: someone invited to edit an article cannot invite others. */
@Controller
@RequestMapping("/articles/{id}/sharing")
@RequireRoute(value = "acl#manage", entity = Article.class)
@OnRefusal(SIGN_IN)
class SharingController {
  private final Acl acl;
  private final UserRepository users;

  private final Sharing sharing;

  SharingController(Acl acl, UserRepository users, Sharing sharing) {
    this.sharing = sharing;
    this.acl = acl;
    this.users = users;
  }

  public record Person(User user, List<Answer> answers) {}

  @GetMapping
  String show(@PathVariable("id") Article article, Model model) {
    model.addAttribute("article", article);
    model.addAttribute(
        "people",
        users.findAll(Sort.by("id")).stream()
            .map(user -> new Person(user, Answer.all(acl.as(user), article)))
            .toList());
    sharing.describe(article, model);
    return "sharing";
  }

  @PostMapping
  @Transactional
  String share(@PathVariable("id") Article article, ShareForm form, RedirectAttributes next) {
    sharing.apply(form, article, next);
    return "redirect:/articles/{id}/sharing";
  }

  @PostMapping("/people/{userId}")
  @Transactional
  String change(
      @PathVariable("id") Article article,
      @PathVariable long userId,
      @RequestParam Ban action,
      RedirectAttributes next) {
    User user =
        users.findById(userId).orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
    next.addFlashAttribute("notice", action.apply(article.getPermissions(), user));
    return "redirect:/articles/{id}/sharing";
  }

  @PostMapping("/visibility")
  @Transactional
  String visibility(
      @PathVariable("id") Article article, @RequestParam boolean hidden, RedirectAttributes next) {
    if (hidden) {
      article.makePrivate();
    } else {
      article.publish();
    }
    next.addFlashAttribute(
        "notice", hidden ? "The article is now private." : "The category now decides who reads.");
    return "redirect:/articles/{id}/sharing";
  }
}
