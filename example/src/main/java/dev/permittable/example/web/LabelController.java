package dev.permittable.example.web;

import dev.permittable.example.model.Label;
import dev.permittable.example.model.LabelRepository;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/labels")
class LabelController extends CrudController<Label, LabelDto> {
  LabelController(LabelRepository repository, DtoMapper mapper) {
    super(repository, mapper::toDto, mapper::toEntity, mapper::update);
  }
}
