package dev.permittable.example.web;

import dev.permittable.example.model.Operation;
import dev.permittable.example.model.OperationRepository;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/operations")
class OperationController extends CrudController<Operation, OperationDto> {
  OperationController(OperationRepository repository, DtoMapper mapper) {
    super(repository, mapper::toDto, mapper::toEntity, mapper::update);
  }
}
