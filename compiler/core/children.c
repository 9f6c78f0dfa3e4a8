#include "compiler/core/children.h"

static const CoreNode *among(uint32_t index, const CoreNode *first, const CoreNode *second,
                             const CoreNode *third) {
    return index == 0 ? first : index == 1 ? second : index == 2 ? third : NULL;
}

static const CoreNode *in_list(uint32_t index, const CoreNodes *nodes) {
    return index < nodes->count ? nodes->items[index] : NULL;
}

static inline __attribute__((always_inline)) const CoreNode *child_of(const CoreNode *node,
                                                                      uint32_t index) {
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

const CoreNode *core_child(const CoreNode *node, uint32_t index) {
    return child_of(node, index);
}

void core_walk(Arena *arena, const CoreNode *root, void *above, CoreVisitor *visit, void *context) {
    VECTOR(CoreVisit) pending = {0}; // the next sibling of each node on the way down
    CoreVisit next = {.node = root, .above = above};
    for (;;) {
        void *result = visit(context, &next);
        const CoreNode *sibling = next.parent ? child_of(next.parent, next.index + 1) : NULL;
        if (sibling)
            vector_push(arena, &pending,
                        (CoreVisit){sibling, next.parent, next.index + 1, next.above});
        next = (CoreVisit){child_of(next.node, 0), next.node, 0, result};
        if (!next.node && pending.count == 0)
            return;
        if (!next.node)
            next = vector_pop(&pending);
    }
}
