#include "compiler/core/children.h"

static const CoreNode *among(uint32_t index, const CoreNode *first, const CoreNode *second,
                             const CoreNode *third) {
    return index == 0 ? first : index == 1 ? second : index == 2 ? third : NULL;
}

static const CoreNode *in_list(uint32_t index, const CoreNodes *nodes) {
    return index < nodes->count ? nodes->items[index] : NULL;
}

const CoreNode *core_child(const CoreNode *node, uint32_t index) {
    switch (node->kind) {
    case CORE_VARIABLE:
    case CORE_CONSTANT:
    case CORE_STRING:
    case CORE_BREAK: break;
    case CORE_INDEX:
    case CORE_FIELD:
    case CORE_DEREFERENCE: return among(index, node->access.base, node->access.index, NULL);
    case CORE_LOAD:
    case CORE_LENGTH:
    case CORE_NEGATE:
    case CORE_NOT:
    case CORE_RETURN: return among(index, node->operand, NULL, NULL);
    case CORE_BINARY:
    case CORE_AND:
    case CORE_OR:
    case CORE_ASSIGN:
    case CORE_COPY: return among(index, node->binary.left, node->binary.right, NULL);
    case CORE_CALL:
    case CORE_BUILTIN: return in_list(index, &node->call.arguments);
    case CORE_SEQUENCE: return in_list(index, &node->sequence);
    case CORE_NEW_RECORD:
        return index < node->new_record.count ? node->new_record.items[index].value : NULL;
    case CORE_NEW_ARRAY: return among(index, node->new_array.length, node->new_array.element, NULL);
    case CORE_BLOCK: return among(index, node->block.body, NULL, NULL);
    case CORE_IF:
        return among(index, node->choice.condition, node->choice.then, node->choice.otherwise);
    case CORE_WHILE: return among(index, node->loop.condition, node->loop.body, NULL);
    case CORE_REPEAT: return among(index, node->loop.body, node->loop.condition, NULL);
    case CORE_FOR: return among(index, node->count.first, node->count.last, node->count.body);
    }
    return NULL;
}

void core_walk(Arena *arena, const CoreNode *root, void *above, CoreVisitor *visit, void *context) {
    VECTOR(CoreVisit) path = {0}; // from the root down to the parent of `next`
    CoreVisit next = {.node = root, .above = above};
    while (next.node || path.count > 0) {
        if (next.node) {
            vector_push(arena, &path, next);
            next = (CoreVisit){.parent = next.node, .above = visit(context, &next)};
        } else {
            next = vector_pop(&path);
            next.index++;
        }
        next.node = next.parent ? core_child(next.parent, next.index) : NULL;
    }
}
